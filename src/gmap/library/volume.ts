import { parseLibrary, type Rules } from '../rules.js';

/** The text of `volumeRules`. */
export const volumeSource: string = `# Rule library for volumes (3-G-maps).
# Colour sits on half-faces, so the two sides of a shared face may differ.
dimension 3
embedding point <1,2,3> : vec3
embedding color <0,1> : color = rgb(0.5, 0.5, 0.5)

# ---- Creation and deletion

rule createDart(at: vec3 = vec3(0,0,0))
  rewrite a!0!1!2!3
  set     a.point = at

rule createTriangle(p: vec3 = vec3(0,0,0), q: vec3 = vec3(1,0,0), r: vec3 = vec3(0,1,0))
  rewrite m0!2!3 -1- m1!2!3 -0- m2!2!3 -1- m3!2!3 -0- m4!2!3 -1- m5!2!3 -0- m0
  set     m0.point = p
  set     m2.point = q
  set     m4.point = r

rule createSquare(at: vec3 = vec3(0,0,0), size: number = 1)
  rewrite m0!2!3 -1- m1!2!3 -0- m2!2!3 -1- m3!2!3 -0-
          m4!2!3 -1- m5!2!3 -0- m6!2!3 -1- m7!2!3 -0- m0
  when    size > 0
  set     m0.point = at
  set     m2.point = at + vec3(size, 0, 0)
  set     m4.point = at + vec3(size, size, 0)
  set     m6.point = at + vec3(0, size, 0)

rule deleteComponent
  match   hook a<0,1,2,3>
  rewrite nothing

# ---- Sewing. Merged cells keep the value on the side of the first hook.

rule sew0
  match   hook a<2,3>!0, hook b<2,3>!0
  rewrite a<2,3> -0- b<2,3>
  set     a.color = a.color

rule unsew0
  match   hook a<2,3> -0- b<2,3>
  rewrite a<2,3>!0, b<2,3>!0

rule sew1
  match   hook a<3>!1, hook b<3>!1
  rewrite a<3> -1- b<3>
  set     a.point = a.point
  set     a.color = a.color

rule unsew1
  match   hook a<3> -1- b<3>
  rewrite a<3>!1, b<3>!1

rule sew2
  match   hook a<0>!2, hook b<0>!2
  rewrite a<0> -2- b<0>
  set     a.point = a.point

rule unsew2
  match   hook a<0> -2- b<0>
  rewrite a<0>!2, b<0>!2

rule sew3
  match   hook a<0,1>!3, hook b<0,1>!3
  rewrite a<0,1> -3- b<0,1>
  set     a.point = a.point

rule unsew3
  match   hook a<0,1> -3- b<0,1>
  rewrite a<0,1>!3, b<0,1>!3

# ---- Extrusions and cones

rule extrudeVertex(by: vec3 = vec3(1,0,0))
  match   hook a!0!1!2!3
  rewrite a!1!2!3 -0- b!1!2!3
  set     b.point = a.point + by

rule extrudeEdge(by: vec3 = vec3(0,1,0))
  match   hook a<0>!1!2!3
  rewrite a<0>!2!3 -1- b!2!3 -0- c!2!3 -1- d<0>!2!3
  set     c.point = a.point + by

# An isolated face becomes a prism.
rule extrudeFace(by: vec3 = vec3(0,0,1))
  match   hook a<0,1>!2!3
  rewrite a<0,1>!3 -2- b<0,_>!3 -1- c<_,2>!3 -0- d<_,2>!3 -1- e<0,_>!3 -2- f<0,1>!3
  set     d.point = a.point + by
  set     b.color = a.color
  set     f.color = a.color

# A new prism grows on a border face of a volume.
rule growPrism(by: vec3 = vec3(0,0,1))
  match   hook a<0,1>!3
  rewrite a<0,1> -3- b<0,1> -2- c<0,_>!3 -1- d<_,2>!3 -0- e<_,2>!3 -1- f<0,_>!3 -2- g<0,1>!3
  set     e.point = a.point + by

rule coneEdge(by: vec3 = vec3(0,1,0))
  match   hook a<0>!1!2!3
  rewrite a<0>!2!3 -1- b!2!3 -0- c<1>!2!3
  set     c.point = mean(point<0>(a)) + by

rule coneFace(by: vec3 = vec3(0,0,1))
  match   hook a<0,1>!2!3
  rewrite a<0,1>!3 -2- b<0,_>!3 -1- c<_,2>!3 -0- d<1,2>!3
  set     d.point = mean(point<0,1>(a)) + by
  set     b.color = a.color

# Each face of a surface becomes a prism, sewn to its neighbours.
# The far side is the surface scaled about the origin, then moved.
rule thicken(by: vec3 = vec3(0,0,1), scale: number = 1)
  match   hook a<0,1,2>!3
  rewrite a<0,1,_>!3 -2- b<0,_,3> -1- c<_,2,3> -0- d<_,2,3> -1- e<0,_,3> -2- f<0,1,_>!3
  set     d.point = scale * a.point + by
  set     f.color = a.color

# As thicken, with each face's far side at a depth along its normal: outward if positive.
rule thickenAlongNormals(depth: number = 0.1)
  match   hook a<0,1,2>!3
  rewrite a<0,1,_>!3 -2- b<0,_,3> -1- c<_,2,3> -0- d<_,2,3> -1- e<0,_,3> -2- f<0,1,_>!3
  when    depth != 0
  set     d.point = a.point + depth * mitre([normal(x) for x in <1,2>(a)])
  set     b.color = a.color
  set     f.color = a.color

# ---- Local refinement

rule insertVertex
  match   hook a<0,2,3>
  rewrite a<_,2,3> -0- b<1,2,3>
  set     b.point = mean(point<0>(a))

# Joins two corners of one face, on both its sides. Walking from a along 0,1,0,1,... must
# reach c after an odd number of links; the other dart of that corner twists the face.
rule insertEdge
  match   hook a<3> -1- b<3>, hook c<3> -1- d<3>
  rewrite a<3> -1- e<3> -0- f<3> -1- c<3>, b<3> -1- g<3> -0- h<3> -1- d<3>, e -2- g, f -2- h
  when    count([x for x in <0,1>(a) where x == c]) > 0
  set     a.color = a.color
  set     b.color = a.color

rule triangulate
  match   hook a<0,1,3>
  rewrite a<0,_,3> -1- b<_,2,3> -0- c<1,2,3>
  set     c.point = mean(point<0,1>(a))

# One pyramid per face: tetrahedra when the faces are triangles.
rule triangulateVolume
  match   hook a<0,1,2>
  rewrite a<0,1,_> -2- b<0,_,3> -1- c<_,2,3> -0- d<1,2,3>
  set     d.point = mean(point<0,1,2>(a))

# ---- Removal and contraction

# A vertex between exactly two edges, however many faces they bound.
rule removeVertex
  match   c<2,3> -0- hook a<2,3> -1- b<2,3> -0- d<2,3>
  rewrite c<2,3> -0- d<2,3>

# The inverse of insertEdge: removes an edge between exactly two faces, inner or on the border.
rule mergeFaces
  match   b<_,3> -1- hook a<0,3> -2- c<0,3> -1- d<_,3>
  rewrite b<_,3> -1- d<_,3>
  set     b.color = mean(color<2>(a))

# An edge between two border faces of one volume, with no other face around it.
rule removeEdge
  match   hook a<0,2>!3 -1- b!3
  rewrite b<_,1>!3
  set     b.color = mean(color<2>(a))

# A face between two volumes.
rule removeFace
  match   c<0,_> -2- hook a<0,1> -3- b<0,1> -2- d<0,_>
  rewrite c<0,_> -2- d<0,_>

rule collapseEdge
  match   hook a<0,2,3> -1- b<_,_,3>
  rewrite b<1,_,3>
  set     b.point = mean(point<0>(a))

# Expansion, the inverse of collapseEdge: a vertex becomes an edge, cut at the corners of a and c.
# Walking from a along 2,1,2,... must reach c after an odd number of links. Those darts move.
rule expandVertex(by: vec3)
  match   hook a!3 -1- b!3, hook c!3 -1- d!3
  rewrite a!3 -1- e!3 -2- f!3 -1- c!3, b!3 -1- g!3 -2- h!3 -1- d!3, e -0- g, f -0- h
  when    count([x for x in <1,2>(a) where x == c]) > 0
  set     a.point = a.point + by
  set     b.point = a.point

# ---- Rounding (t is the fraction cut away). A dug rounding leaves the cut part
# empty. A full one fills it with new volumes, which stay open on the border.

rule roundVertexDug(t: number = 0.25)
  match   hook a<1,2,3>
  rewrite a<_,2,3> -1- b<0,_,3> -2- c<0,1,_>!3
  set     a.point = lerp(a.point, a@0.point, t)

rule roundVertexFull(t: number = 0.25)
  match   hook a<1,2,3>
  rewrite a<_,2,3> -1- b<0,_,3> -2- c<0,1,_> -3- d<0,1,2>
  set     a.point = lerp(a.point, a@0.point, t)

# An isolated volume stays one closed volume, with a new face per edge and per vertex.
rule roundAll(t: number = 0.25)
  match   hook a<0,1,2>!3
  rewrite a<0,1,_>!3 -2- b<0,_,_>!3 -1- c<_,_,0>!3 -2- d<_,1,0>!3
  when    a@2 != a
  set     a.point = lerp(a.point, mean(point<0,1>(a)), t)
  set     b.color = mean(color<2>(a))
  set     d.color = mean(color<1,2>(a))

rule roundAllDug(t: number = 0.25)
  match   hook a<0,1,2,3>
  rewrite a<0,1,_,3> -2- b<0,_,_,_>!3 -1- c<_,_,0,_>!3 -2- d<_,1,0,_>!3
  set     a.point = lerp(a.point, mean(point<0,1>(a)), t)

# e, f, g make one volume per edge; h, i one per vertex.
rule roundAllFull(t: number = 0.25)
  match   hook a<0,1,2,3>
  rewrite a<0,1,_,3> -2- b<0,_,_,_> -1- c<_,_,0,_> -2- d<_,1,0,_>,
          e<0,_,_,2> -1- f<_,_,0,_> -2- g<_,_,0,1> -3- h<_,_,0,1> -2- i<_,1,0,_>,
          b -3- e, c -3- f, d -3- i
  set     a.point = lerp(a.point, mean(point<0,1>(a)), t)

# ---- Whole connected component

# Splits the faces; the volumes stay whole.
rule subdivideQuad
  match   hook a<0,1,2,3>
  rewrite a<_,1,2,3> -0- b<_,_,2,3> -1- c<2,_,_,3> -0- d<2,1,_,3>
  set     b.point = mean(point<0>(a))
  set     d.point = mean(point<0,1>(a))

# Splits each volume into one per corner: hexahedra, where three faces meet there.
rule subdivideHex
  match   hook a<0,1,2,3>
  rewrite a<_,1,2,3> -0- b<_,_,2,3> -1- c<_,_,_,3> -0- d<_,1,_,3>,
          e<3,_,1,_> -0- f<3,_,_,_> -1- g<3,2,_,_> -0- h<3,2,1,_>,
          c -2- e, d -2- f
  set     b.point = mean(point<0>(a))
  set     d.point = mean(point<0,1>(a))
  set     h.point = mean(point<0,1,2>(a))

# Border faces become edges with one end only.
rule dual
  match   hook a<0,1,2,3>
  rewrite a<3,2,1,0>
  set     a.point = mean(point<0,1,2>(a))
  set     a.color = mean(color<2,3>(a))

# The dual of the surface of an isolated volume.
rule dualSurface
  match   hook a<0,1,2>!3
  rewrite a<2,1,0>!3
  when    a@2 != a
  set     a.point = mean(point<0,1>(a))
  set     a.color = mean(color<1,2>(a))

# One level of the Menger sponge: a to h make the corner cubes, i to t the edge cubes.
rule menger
  match   hook a<0,1,2,3>
  rewrite a<_,1,2,3> -0- b<_,_,2,3> -1- c<_,_,_,3> -0- d<_,1,_,3>,
          e<_,_,1,_> -0- f -1- g<_,2,_,_> -0- h<_,2,1,_>,
          i<_,_,1,_> -0- j -1- k -0- l<_,_,1,_>,
          o<0,_,2,3> -1- m<_,_,_,3> -0- n<_,_,_,3> -1- p<0,_,_,3>,
          s<0,_,_,_>!3 -1- q!3 -0- r!3 -1- t<0,_,2,_>!3,
          c -2- e -3- i -2- m, d -2- f -3- j -2- n,
          g -3- k -2- q, h -3- l -2- r, p -2- s
  set     b.point = lerp(a.point, a@0.point, 1/3)
  set     d.point = lerp(a.point, mean(point<0,1>(a)), 2/3)
  set     h.point = lerp(a.point, mean(point<0,1,2>(a)), 2/3)
  set     m.color = a.color

# Each volume becomes a frame of mitred beams, one per edge.
# a to d make the outer sides, e to h the inner sides, i to n the mitres.
rule outline(t: number = 0.25)
  match   hook a<0,1,2,3>
  rewrite a<0,_,2,3> -1- b<_,_,_,3> -0- c<_,_,_,3> -1- d<0,_,_,3> -2-
          e<0,_,_,_>!3 -1- f!3 -0- g!3 -1- h<0,_,2,_>!3,
          i<_,3,_,_> -0- j<_,3,_,_> -1- k<_,3,_,_> -0- l<_,3,_,_> -1-
          m<_,3,2,_> -0- n<_,3,2,_> -1- i,
          b -2- i, c -2- j, f -2- k, g -2- l
  set     c.point = lerp(a.point, mean(point<0,1>(a)), t)
  set     g.point = lerp(a.point, mean(point<0,1,2>(a)), t)

# ---- Embeddings only

rule translate(by: vec3)
  match   hook a<0,1,2,3>
  set     a.point = a.point + by

rule paint(tint: color = rgb(1, 0, 0))
  match   hook a<0,1>
  set     a.color = tint
`;

/** The built-in rules for volumes, with `point` on vertices and `color` on faces. */
export const volumeRules: Rules = /* @__PURE__ */ parseLibrary(volumeSource, [
  'thickenAlongNormals',
  'insertEdge',
  'removeVertex',
  'mergeFaces',
  'expandVertex',
  'roundAll',
  'subdivideHex',
]);
