#!/usr/bin/env node
import { refusal, writeFully } from './files.js';
import { run } from './run.js';
import { type Stream, Terminal } from './terminal.js';

/** Writes straight to the descriptor, so that a full disk is known at once and nothing piles up. */
const stdout: Stream = {
  write(data) {
    try {
      // A Windows console takes text only through Node's stream.
      if (process.platform === 'win32' && process.stdout.isTTY) process.stdout.write(data);
      else writeFully(1, typeof data === 'string' ? Buffer.from(data) : data);
    } catch (cause) {
      // A reader that has seen enough, such as `head`, closes the pipe: that is no failure.
      if ((cause as NodeJS.ErrnoException).code !== 'EPIPE')
        throw refusal('write', 'standard output', cause);
    }
  },
};

// There is nowhere left to say that remarks cannot be written.
process.stderr.on('error', () => {});

process.exitCode = await run(process.argv.slice(2), new Terminal(stdout, process.stderr));
