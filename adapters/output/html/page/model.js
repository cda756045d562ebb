// The model that write_html.cpp put in the page, as geometry for three.js.

/** Faces that meet at less than 20 degrees are facets of one curve, and get no line. */
const CREASE_COSINE = Math.cos(Math.PI / 9);

/** The text of an attribute of a patch, part or group, if it has that. */
const valueOf = (thing, name) => thing?.attributes?.find(([own]) => own === name)?.[1];

const vertexOf = (patch, number) => new THREE.Vector3().fromArray(patch.vertices, 3 * number);

function forEachTriangle(patch, visit) {
  for (let i = 0; i < patch.corners.length; i += 3) {
    const corners = patch.corners.slice(i, i + 3);
    visit(new THREE.Triangle(...corners.map((corner) => vertexOf(patch, corner))), corners);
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

/** Whether its faces cancel out as those of a solid do, to within what rounding leaves. */
function isClosed({ patches }) {
  const sum = new THREE.Vector3();
  let area = 0;
  for (const patch of patches) {
    forEachTriangle(patch, ({ a, b, c }) => {
      const vector = b.sub(a).cross(c.sub(a));
      sum.add(vector);
      area += vector.length();
    });
  }
  return sum.length() < 1e-4 * area;
}

function geometryOf(attributes) {
  const geometry = new THREE.BufferGeometry();
  for (const [name, values] of Object.entries(attributes)) {
    geometry.setAttribute(name, new THREE.Float32BufferAttribute(values, 3));
  }
  return geometry;
}

/** One geometry of all the patches' meshes. Its userData.patches has each triangle's patch. */
function facesOf(patches, meshOf = (patch) => patch) {
  const position = [], owners = [];
  for (const patch of patches) {
    forEachTriangle(meshOf(patch), ({ a, b, c }) => {
      for (const { x, y, z } of [a, b, c]) position.push(x, y, z);
      owners.push(patch);
    });
  }
  const geometry = geometryOf({ position });
  geometry.computeVertexNormals();
  geometry.userData.patches = owners;
  return geometry;
}

function colourFaces(faces, colourOfPatch) {
  const { patches } = faces.userData;
  if (!faces.attributes.color) {
    faces.setAttribute("color", new THREE.Float32BufferAttribute(9 * patches.length, 3));
  }
  const { color } = faces.attributes;
  patches.forEach((patch, triangle) => {
    const { r, g, b } = new THREE.Color(colourOfPatch(patch));
    for (let corner = 0; corner < 3; ++corner) color.setXYZ(3 * triangle + corner, r, g, b);
  });
  color.needsUpdate = true;
}

/** The finer faces on which distances were measured, with those as places on the ramp. */
function distanceFacesOf(patches) {
  const faces = facesOf(patches, (patch) => patch.distances);
  const uv = patches.flatMap(({ distances: { corners, values } }) =>
    corners.flatMap((corner) => [values[corner] / RAMP_METRES, 0.5]));
  faces.setAttribute("uv", new THREE.Float32BufferAttribute(uv, 2));
  return faces;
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

/**
 * Gives each storey the `floor` of its lowest room, which stands for an elevation that it lacks.
 * Returns those that have either, each building's from the bottom up.
 */
function withFloors(storeys, patches) {
  const rooms = groupsOf(patches, ({ part }) => part.layer === "rooms" && part.storey);
  for (const storey of storeys) {
    const lowest = boundsOf(rooms.get(storey.source) ?? []).min.z;
    storey.elevation ??= lowest;
    storey.floor = Math.min(storey.elevation, lowest);
  }
  const placed = storeys.filter(({ elevation }) => Number.isFinite(elevation));
  return [...groupsOf(placed, ({ owner }) => owner).values()]
    .flatMap((own) => own.sort((a, b) => a.elevation - b.elevation));
}

/** Parses the model, and replaces its numbers by the objects that they stand for. */
function readModel(text) {
  const model = JSON.parse(text);
  const resolve = (object, ...keys) => keys.forEach((k) => (object[k] = model.sources[object[k]]));
  const owners = new Map(model.owners.map((owner) => [owner.id, owner]));
  for (const one of [...model.owners, ...model.storeys, ...model.parts]) {
    resolve(one, "source", "storey");
    one.owner = owners.get(one.owner);
  }
  model.verdicts ??= [];
  for (const verdict of model.verdicts) resolve(verdict, "building");
  for (const part of model.parts) {
    part.isClosed = isClosed(part);
    for (const patch of part.patches) {
      resolve(patch, "source");
      Object.assign(patch, { part, material: model.materials[patch.material] });
    }
  }
  model.patches = model.parts.flatMap((part) => part.patches);
  const shells = model.patches.filter((patch) => patch.part.layer === "shell");
  const own = model.patches.filter((patch) => patch.part.layer !== "source");
  model.subject = shells.length > 0 ? shells : own;
  model.hasSource = own.length < model.patches.length;
  model.storeys = withFloors(model.storeys, own);
  model.heading = headingOf(model.subject);

  const byElement = groupsOf(model.patches, (patch) => patch.source?.ifcGlobalId || null);
  const byFeature = groupsOf(model.patches, (patch) => patch.part.source?.ifcGlobalId || null);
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
