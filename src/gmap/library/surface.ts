import { parseLibrary, type Rules } from '../rules.js';

/** The text of `surfaceRules`. */
export const surfaceSource: string = `# Rule library for surfaces (2-G-maps).
dimension 2
embedding point <1,2> : vec3
embedding color <0,1> : color = rgb(0.5, 0.5, 0.5)

# ---- Creation and deletion

rule createDart(at: vec3 = vec3(0,0,0))
  rewrite a!0!1!2
  set     a.point = at

rule createTriangle(p: vec3 = vec3(0,0,0), q: vec3 = vec3(1,0,0), r: vec3 = vec3(0,1,0))
  rewrite m0!2 -1- m1!2 -0- m2!2 -1- m3!2 -0- m4!2 -1- m5!2 -0- m0
  set     m0.point = p
  set     m2.point = q
  set     m4.point = r

rule createSquare(at: vec3 = vec3(0,0,0), size: number = 1)
  rewrite m0!2 -1- m1!2 -0- m2!2 -1- m3!2 -0- m4!2 -1- m5!2 -0- m6!2 -1- m7!2 -0- m0
  when    size > 0
  set     m0.point = at
  set     m2.point = at + vec3(size, 0, 0)
  set     m4.point = at + vec3(size, size, 0)
  set     m6.point = at + vec3(0, size, 0)

rule deleteComponent
  match   hook a<0,1,2>
  rewrite nothing

# ---- Sewing. Merged cells keep the value on the side of the first hook.

rule sew0
  match   hook a<2>!0, hook b<2>!0
  rewrite a<2> -0- b<2>
  set     a.color = a.color

rule unsew0
  match   hook a<2> -0- b<2>
  rewrite a<2>!0, b<2>!0

rule sew1
  match   hook a!1, hook b!1
  rewrite a -1- b
  set     a.point = a.point
  set     a.color = a.color

rule unsew1
  match   hook a -1- b
  rewrite a!1, b!1

rule sew2
  match   hook a<0>!2, hook b<0>!2
  rewrite a<0> -2- b<0>
  set     a.point = a.point

rule unsew2
  match   hook a<0> -2- b<0>
  rewrite a<0>!2, b<0>!2

# ---- Extrusions and cones of an isolated cell

rule extrudeVertex(by: vec3 = vec3(1,0,0))
  match   hook a!0!1!2
  rewrite a!1!2 -0- b!1!2
  set     b.point = a.point + by

rule extrudeEdge(by: vec3 = vec3(0,1,0))
  match   hook a<0>!1!2
  rewrite a<0>!2 -1- b!2 -0- c!2 -1- d<0>!2
  set     c.point = a.point + by

# The closed surface of a prism.
rule extrudeFace(by: vec3 = vec3(0,0,1))
  match   hook a<0,1>!2
  rewrite a<0,1> -2- b<0,_> -1- c<_,2> -0- d<_,2> -1- e<0,_> -2- f<0,1>
  set     d.point = a.point + by
  set     b.color = a.color
  set     f.color = a.color

rule coneEdge(by: vec3 = vec3(0,1,0))
  match   hook a<0>!1!2
  rewrite a<0>!2 -1- b!2 -0- c<1>!2
  set     c.point = mean(point<0>(a)) + by

# The closed surface of a pyramid.
rule coneFace(by: vec3 = vec3(0,0,1))
  match   hook a<0,1>!2
  rewrite a<0,1> -2- b<0,_> -1- c<_,2> -0- d<1,2>
  set     d.point = mean(point<0,1>(a)) + by
  set     b.color = a.color

# ---- Local refinement

rule insertVertex
  match   hook a<0,2>
  rewrite a<_,2> -0- b<1,2>
  set     b.point = mean(point<0>(a))

# Joins two corners of one face. Walking from a along 0,1,0,1,... must reach c
# after an odd number of links; the other dart of that corner twists the face.
rule insertEdge
  match   hook a -1- b, hook c -1- d
  rewrite a -1- e -0- f -1- c, b -1- g -0- h -1- d, e -2- g, f -2- h
  set     a.color = a.color
  set     b.color = a.color

rule triangulate
  match   hook a<0,1>
  rewrite a<0,_> -1- b<_,2> -0- c<1,2>
  set     c.point = mean(point<0,1>(a))

# Each new face mixes the old colour with that of the face across its old edge.
rule triangulateBlend
  match   hook a<0,1>
  rewrite a<0,_> -1- b<_,2> -0- c<1,2>
  set     c.point = mean(point<0,1>(a))
  set     a.color = (a.color + a@2.color) / 2

# ---- Removal and contraction

# A vertex between exactly two edges.
rule removeVertex
  match   c<2> -0- hook a<2> -1- b<2> -0- d<2>
  rewrite c<2> -0- d<2>

rule removeEdge
  match   hook a<0,2> -1- b
  rewrite b<_,1>
  set     b.color = mean(color<2>(a))

# Leaves a hole. The face must have a neighbour across every edge.
rule removeFace
  match   hook a<0,1> -2- b<0,_>
  rewrite b<0,_>!2

rule collapseEdge
  match   hook a<0,2> -1- b
  rewrite b<1,_>
  set     b.point = mean(point<0>(a))

# Expansion, the inverse of collapseEdge: a vertex becomes an edge, cut at the corners of a and c.
# Walking from a along 2,1,2,... must reach c after an odd number of links. Those darts move.
rule expandVertex(by: vec3)
  match   hook a -1- b, hook c -1- d
  rewrite a -1- e -2- f -1- c, b -1- g -2- h -1- d, e -0- g, f -0- h
  when    count([x for x in <1,2>(a) where x == c]) > 0
  set     a.point = a.point + by
  set     b.point = a.point

# ---- Rounding (t is the fraction cut away)

rule roundVertex(t: number = 0.25)
  match   hook a<1,2>
  rewrite a<_,2> -1- b<0,_> -2- c<0,1>
  set     a.point = lerp(a.point, a@0.point, t)
  set     c.color = mean(color<1,2>(a))

# As roundVertex, with a hole in place of the new face.
rule roundVertexDug(t: number = 0.25)
  match   hook a<1,2>
  rewrite a<_,2> -1- b<0,_>!2
  set     a.point = lerp(a.point, a@0.point, t)

# One new face per edge and per vertex (the topology of Doo-Sabin subdivision).
rule roundAll(t: number = 0.25)
  match   hook a<0,1,2>
  rewrite a<0,1,_> -2- b<0,_,_> -1- c<_,_,0> -2- d<_,1,0>
  when    a@2 != a
  set     a.point = lerp(a.point, mean(point<0,1>(a)), t)
  set     b.color = mean(color<2>(a))
  set     d.color = mean(color<1,2>(a))

# ---- Whole connected component

rule subdivideQuad
  match   hook a<0,1,2>
  rewrite a<_,1,2> -0- b<_,_,2> -1- c<2,_,_> -0- d<2,1,_>
  set     b.point = mean(point<0>(a))
  set     d.point = mean(point<0,1>(a))

rule catmullClark
  match   hook a<0,1,2>
  rewrite a<_,1,2> -0- b<_,_,2> -1- c<2,_,_> -0- d<2,1,_>
  let     rim   = [e@0.point for e in <1,2>(a) where e@2 == e]
  let     n     = count(<1,2>(a)) / 2
  let     faces = mean([mean(point<0,1>(e)) for e in <1,2>(a)])
  let     edges = mean([mean(point<0>(e)) for e in <1,2>(a)])
  let     mid   = mean(point<0>(a))
  set     a.point = if count(rim) > 0 then lerp(a.point, mean(rim), 1/4)
                    else (faces + 2 * edges + (n - 3) * a.point) / n
  set     b.point = if a@2 == a then mid
                    else (2 * mid + mean(point<0,1>(a)) + mean(point<0,1>(a@2))) / 4
  set     d.point = mean(point<0,1>(a))

rule loop
  match   hook a<0,1,2>
  rewrite a<_,1,2> -0- b<_,_,2> -1- c<_,0,_> -2- d<1,0,_>
  when    count(<0,1>(a)) == 6 and a@0@1@0@1@0@1 == a
  let     rim  = [e@0.point for e in <1,2>(a) where e@2 == e]
  let     ring = [e@0.point for e in <1,2>(a)]
  let     w    = 3/8 + cos(4 * pi / count(ring)) / 4
  let     mid  = mean(point<0>(a))
  set     a.point = if count(rim) > 0 then lerp(a.point, mean(rim), 1/4)
                    else lerp(a.point, mean(ring), 5/8 - w * w)
  set     b.point = if a@2 == a then mid
                    else lerp(mid, (a@1@0.point + a@2@1@0.point) / 2, 1/4)
  set     d.color = a.color

rule dual
  match   hook a<0,1,2>
  rewrite a<2,1,0>
  when    a@2 != a
  set     a.point = mean(point<0,1>(a))
  set     a.color = mean(color<1,2>(a))

# One level of the Sierpinski carpet: a to d make the corner squares, e to h the side squares.
rule sierpinskiCarpet
  match   hook a<0,1,2>
  rewrite a<_,1,2> -0- b<_,_,2> -1- c -0- d<_,1,_>,
          g<0,_,2> -1- e -0- f -1- h<0,_,_>!2,
          c -2- e, d -2- f
  set     b.point = lerp(a.point, a@0.point, 1/3)
  set     d.point = lerp(a.point, mean(point<0,1>(a)), 2/3)
  set     e.color = a.color

# ---- Embeddings only

rule translate(by: vec3)
  match   hook a<0,1,2>
  set     a.point = a.point + by

rule moveVertex(by: vec3)
  match   hook a<1,2>
  set     a.point = a.point + by

rule paint(tint: color = rgb(1, 0, 0))
  match   hook a<0,1>
  set     a.color = tint
`;

/** The built-in rules for surfaces, with `point` on vertices and `color` on faces. */
export const surfaceRules: Rules = /* @__PURE__ */ parseLibrary(surfaceSource, ['expandVertex']);
