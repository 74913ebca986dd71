// An app's bundler shortens variables but not members, since it cannot tell which are ours alone.
// The type checker can, so the ES modules ship with those members already short.
import { minifySync } from 'rolldown/utils';
import ts from 'typescript';

const LETTERS = [...'terisnhoalufcpdmgvbwyxkjqzETNRISOACLHUDFPMGVBWYXKJQZ'];

/** What `corefine/2d` is made of. It has the tightest limit on size. */
const CORE = /\bsrc\/(exact\/(numbers|planar)|rewrite|labels|planar)\//;

/** Members that the language calls by name, with no mention in our source. */
const PROTOCOLS = ['next', 'return', 'throw', 'then', 'toJSON', 'toString', 'valueOf'];

/** A bundler plugin that gives every chunk the same short names. */
export function shortenMembers(entries) {
  const cache = shortNames(entries);
  const mangleProps = { include: new RegExp(`^(${Object.keys(cache).join('|')})$`), cache };
  const options = {
    module: true,
    compress: false,
    mangle: false,
    codegen: { removeWhitespace: false },
    mangleProps,
  };
  return {
    name: 'shorten-members',
    renderChunk(source, { fileName }) {
      const { code, errors } = minifySync(fileName, source, options);
      if (errors.length > 0) this.error(errors[0].message);
      return code;
    },
  };
}

/**
 * A short name for each member of the core that never meets a user, a file or the platform. A name
 * changes everywhere or nowhere, so one doubtful use of it keeps it.
 */
export function shortNames(entries) {
  const { config } = ts.readConfigFile('tsconfig.json', ts.sys.readFile);
  const { options } = ts.parseJsonConfigFileContent(config, ts.sys, '.');
  const program = ts.createProgram(entries, options);
  const { uses, doubtful, structural, classes } = surveyMembers(program);
  const kept = new Set([...PROTOCOLS, ...doubtful, ...exposedMembers(program, entries)]);
  const inUse = new Set([...kept, ...uses.keys(), ...classes.flat()]);
  const free = [...LETTERS, ...LETTERS.flatMap((a) => LETTERS.map((b) => b + a))].filter(
    (name) => !inUse.has(name),
  );
  const names = [...uses.keys()]
    .filter((name) => uses.get(name) > 0 && /^\w\w/.test(name) && !kept.has(name))
    .sort((a, b) => uses.get(b) - uses.get(a));
  const short = new Map();
  for (const name of names) {
    // Members of unrelated classes can share a name. A member of an interface can be on any object.
    const rivals = structural.has(name)
      ? names
      : [...structural, ...classes.filter((members) => members.includes(name)).flat()];
    const taken = new Set(rivals.map((rival) => short.get(rival)));
    const first = free.find((letters) => !taken.has(letters));
    short.set(name, first);
  }
  return Object.fromEntries(short);
}

/**
 * Each member's name with its number of uses in the core, the names that are not certainly ours,
 * those that interfaces or plain objects have, and the members of each class.
 */
function surveyMembers(program) {
  const checker = program.getTypeChecker();
  const found = { uses: new Map(), doubtful: new Set(), structural: new Set(), classes: [] };
  const visit = (node) => {
    if (ts.isStringLiteralLike(node)) found.doubtful.add(node.text);
    if (ts.isClassLike(node)) found.classes.push(membersOfClass(node, checker));
    const [name, declarations] = memberAt(node, checker) ?? [];
    if (name) {
      if (!declarations?.length || !declarations.every(isInternal)) found.doubtful.add(name);
      if (ts.isInterfaceDeclaration(node.parent) || ts.isObjectLiteralExpression(node.parent))
        found.structural.add(name);
      found.uses.set(name, (found.uses.get(name) ?? 0) + CORE.test(node.getSourceFile().fileName));
    }
    ts.forEachChild(node, visit);
  };
  for (const file of program.getSourceFiles()) if (!file.isDeclarationFile) visit(file);
  return found;
}

function membersOfClass(node, checker) {
  const { symbol } = checker.getTypeAtLocation(node);
  const types = [checker.getDeclaredTypeOfSymbol(symbol), checker.getTypeOfSymbol(symbol)];
  return types.flatMap((type) => type.getProperties()).map(({ name }) => name);
}

/** The member that a node names, if any, and the declarations that it stands for there. */
function memberAt(node, checker) {
  if (ts.isPropertyAccessExpression(node))
    return [node.name.text, checker.getSymbolAtLocation(node.name)?.declarations];
  if (ts.isBindingElement(node) && ts.isObjectBindingPattern(node.parent)) {
    const name = (node.propertyName ?? node.name).text;
    return [name, checker.getTypeAtLocation(node.parent).getProperty(name)?.declarations];
  }
  if (
    ts.isObjectLiteralElement(node) &&
    ts.isObjectLiteralExpression(node.parent) &&
    node.name?.text
  ) {
    const type = checker.getContextualType(node.parent)?.getNonNullableType();
    return [node.name.text, type?.getProperty(node.name.text)?.declarations];
  }
  if (ts.isClassElement(node) || ts.isTypeElement(node)) return [node.name?.text, [node]];
}

/** Interfaces outside the engines describe what files hold, so their members keep their names. */
function isInternal(declaration) {
  const { isDeclarationFile, fileName } = declaration.getSourceFile();
  if (isDeclarationFile) return false;
  const { parent } = declaration;
  if (ts.isClassLike(parent) || ts.isConstructorDeclaration(parent)) return true;
  return (
    ts.isInterfaceDeclaration(parent) &&
    /\bsrc\/(exact|rewrite|labels|planar|spatial|gmap)/.test(fileName)
  );
}

/** The names of all members that a user's types can reach from the exports. */
function exposedMembers(program, entries) {
  const checker = program.getTypeChecker();
  const names = new Set();
  const types = new Set();
  const add = (symbol) => types.add(checker.getTypeOfSymbol(symbol));
  for (const entry of entries) {
    const module = checker.getSymbolAtLocation(program.getSourceFile(entry));
    for (const symbol of module ? checker.getExportsOfModule(module) : []) {
      if (!symbol.declarations.some(ts.isTypeOnlyExportDeclaration)) add(symbol);
      types.add(checker.getDeclaredTypeOfSymbol(symbol));
    }
  }
  for (const type of types) {
    const parts = type.types ?? (type.target ? checker.getTypeArguments(type) : []);
    const values = checker.getIndexInfosOfType(type).map((index) => index.type);
    for (const part of [...parts, ...values]) types.add(part);
    for (const signature of [...type.getCallSignatures(), ...type.getConstructSignatures()]) {
      signature.parameters.forEach(add);
      types.add(signature.getReturnType());
    }
    for (const member of type.getProperties().filter(isOursAndPublic)) {
      names.add(member.name);
      add(member);
    }
  }
  return names;
}

function isOursAndPublic({ declarations: [declaration] = [] }) {
  return (
    declaration?.getSourceFile().isDeclarationFile === false &&
    !(ts.getCombinedModifierFlags(declaration) & ts.ModifierFlags.Private) &&
    !declaration.name?.text?.startsWith('#')
  );
}
