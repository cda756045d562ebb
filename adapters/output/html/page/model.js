// The model that write_html.cpp put in the page, as geometry for three.js.

/** Faces that meet at less than 20 degrees are facets of one curve, and get no line. */
const CREASE_COSINE = Math.cos(Math.PI / 9);

const vertexOf = (patch, number) => new THREE.Vector3().fromArray(patch.vertices, 3 * number);

function forEachTriangle(patch, visit) {
  for (let i = 0; i < patch.corners.length; i += 3) {
    const corners = patch.corners.slice(i, i + 3);
    visit(new THREE.Triangle(...corners.map((corner) => vertexOf(patch, corner))));
  }
}

function forEachVertex(patches, visit) {
  for (const patch of patches) {
    for (let i = 0; i < patch.vertices.length / 3; ++i) visit(vertexOf(patch, i));
  }
}

function boundsOf(patches) {
  const box = new THREE.Box3();
  forEachVertex(patches, (vertex) => box.expandByPoint(vertex));
  return box;
}

function areaOf(patch) {
  let area = 0;
  forEachTriangle(patch, (triangle) => (area += triangle.getArea()));
  return area;
}

function geometryOf(attributes) {
  const geometry = new THREE.BufferGeometry();
  for (const [name, values] of Object.entries(attributes)) {
    geometry.setAttribute(name, new THREE.Float32BufferAttribute(values, 3));
  }
  return geometry;
}

/** One geometry of all the triangles. Its userData.patches has the patch of each. */
function facesOf(patches) {
  const position = [], color = [], owners = [];
  for (const patch of patches) {
    const { r, g, b } = new THREE.Color(patch.material.colour);
    forEachTriangle(patch, (triangle) => {
      for (const { x, y, z } of [triangle.a, triangle.b, triangle.c]) {
        position.push(x, y, z);
        color.push(r, g, b);
      }
      owners.push(patch);
    });
  }
  const geometry = geometryOf({ position, color });
  geometry.computeVertexNormals();
  geometry.userData.patches = owners;
  return geometry;
}

/** The borders and creases of each element. A curved wall is a patch for each of its facets. */
function linesOf(patches) {
  const position = [];
  const keyOf = ({ part, source, material }) => part.id + source?.ifcGlobalId + material.name;
  for (const group of groupsOf(patches, keyOf).values()) {
    const edges = new Map();
    const add = (from, to, normal) => {
      const key = [from.toArray().join(), to.toArray().join()].sort().join();
      if (edges.get(key)?.normal.dot(normal) > CREASE_COSINE) edges.delete(key);
      else edges.set(key, { from, to, normal });
    };
    for (const patch of group) {
      forEachTriangle(patch, (triangle) => {
        const { a, b, c } = triangle;
        const normal = triangle.getNormal(new THREE.Vector3());
        for (const [from, to] of [[a, b], [b, c], [c, a]]) add(from, to, normal);
      });
    }
    for (const { from, to } of edges.values()) position.push(...from.toArray(), ...to.toArray());
  }
  return geometryOf({ position });
}

/** The least and greatest distance of any vertex along `direction`. */
function rangeOf(patches, direction) {
  let low = Infinity, high = -Infinity;
  forEachVertex(patches, (vertex) => {
    low = Math.min(low, vertex.dot(direction));
    high = Math.max(high, vertex.dot(direction));
  });
  return { low, high };
}

/** The mean heading of the walls, modulo a right angle. */
function headingOf(patches) {
  let sine = 0, cosine = 0;
  for (const patch of patches) {
    forEachTriangle(patch, (triangle) => {
      const { x, y } = triangle.getNormal(new THREE.Vector3());
      const weight = triangle.getArea() * Math.hypot(x, y);
      sine += weight * Math.sin(4 * Math.atan2(y, x));
      cosine += weight * Math.cos(4 * Math.atan2(y, x));
    });
  }
  return Math.atan2(sine, cosine) / 4;
}

/** The normal of each kind of section, and how far the patches reach along it. */
function axesOf(patches, heading) {
  const [across, along] = [heading, heading + Math.PI / 2]
    .map((angle) => new THREE.Vector3(Math.cos(angle), Math.sin(angle), 0))
    .map((normal) => ({ normal, ...rangeOf(patches, normal) }))
    .sort((a, b) => b.high - b.low - (a.high - a.low));
  const up = new THREE.Vector3(0, 0, 1);
  return { across, along, level: { normal: up, ...rangeOf(patches, up) } };
}

function groupsOf(items, keyOf) {
  const groups = new Map();
  for (const item of items) {
    const key = keyOf(item);
    if (!groups.has(key)) groups.set(key, []);
    groups.get(key).push(item);
  }
  return groups;
}

/** Parses the model, and replaces its numbers by the objects that they stand for. */
function readModel(text) {
  const model = JSON.parse(text);
  const resolve = (object, ...keys) => keys.forEach((k) => (object[k] = model.sources[object[k]]));
  resolve(model, "project");
  for (const storey of model.storeys) resolve(storey, "source", "building");
  for (const verdict of model.verdicts) resolve(verdict, "building");
  for (const part of model.parts) {
    resolve(part, "source", "storey");
    for (const patch of part.patches) {
      resolve(patch, "source");
      Object.assign(patch, { part, material: model.materials[patch.material] });
    }
  }
  model.patches = model.parts.flatMap((part) => part.patches);
  const shells = model.patches.filter((patch) => patch.part.layer === "shell");
  model.subject = shells.length > 0 ? shells : model.patches;
  model.heading = headingOf(model.subject);

  const byElement = groupsOf(model.patches, (patch) => patch.source?.ifcGlobalId);
  const byFeature = groupsOf(model.patches, (patch) => patch.part.source?.ifcGlobalId);
  for (const warning of model.warnings) {
    const { ifcGlobalId, place } = warning;
    warning.patches = byElement.get(ifcGlobalId) ?? byFeature.get(ifcGlobalId) ?? [];
    if (place) warning.place = new THREE.Vector3(...place);
    else if (warning.patches.length > 0) {
      warning.place = boundsOf(warning.patches).getCenter(new THREE.Vector3());
    }
  }
  return model;
}
