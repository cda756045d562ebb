// Patches as objects of three.js.

const LINE_COLOUR = 0x2c333b;

/** Where faces coincide, the layer with the lower number is seen. */
const DEPTH_RANK = {
  lining: 1, indoors: 1, outdoors: 1, rooms: 2, shell: 3, structure: 4, source: 4, site: 5,
};

const isFlat = (level) => level.startsWith("0");

/** At LOD0 the footprint lies in the plane of the roof edge, and is seen on it. */
const depthRankOf = ({ part, material }) =>
  isFlat(part.levels[0]) && material.name === "GroundSurface" ? 0 : DEPTH_RANK[part.layer];

const batchKeyOf = (patch) => {
  const { part: { layer, levels, isClosed }, material: { opacity }, distances } = patch;
  return [layer, levels, isClosed, opacity, Boolean(distances), depthRankOf(patch)].join();
};

/** Patches with one key, which are drawn and hidden together. It is empty until it is painted. */
class Batch extends THREE.Group {
  constructor(patches, clippingPlanes) {
    super();
    const { layer, levels, isClosed } = patches[0].part;
    Object.assign(this, { patches, clippingPlanes, layer, levels, isClosed });
  }

  /** Sets `faces` to the mesh that is seen. */
  paint(colouring) {
    if (!this.plain) this.build();
    const showsDistances = colouring === "distance" && Boolean(this.patches[0].distances);
    if (showsDistances && !this.measured) {
      this.measured = this.addMesh(distanceFacesOf(this.patches), 1, { map: distanceRamp() });
    }
    if (colouring !== this.colouring) {
      colourFaces(this.plain.geometry, (patch) => colourOf(patch, colouring));
    }
    this.colouring = colouring;
    this.faces = showsDistances ? this.measured : this.plain;
    for (const mesh of [this.plain, this.measured]) if (mesh) mesh.visible = mesh === this.faces;
  }

  build() {
    const { patches, clippingPlanes } = this;
    const { opacity } = patches[0].material;
    this.plain = this.addMesh(facesOf(patches), opacity, { vertexColors: THREE.VertexColors });
    this.add(new THREE.LineSegments(linesOf(patches), new THREE.LineBasicMaterial({
      color: LINE_COLOUR, opacity: 0.4, transparent: true, depthWrite: false, clippingPlanes,
    })));
  }

  addMesh(geometry, opacity, colours) {
    const isRoom = this.layer === "rooms";
    const isOpaque = opacity === 1;
    const rank = depthRankOf(this.patches[0]);
    const mesh = new THREE.Mesh(geometry, new THREE.MeshLambertMaterial({
      ...colours, opacity, transparent: !isOpaque, depthWrite: isOpaque,
      side: isRoom && isOpaque ? THREE.FrontSide : THREE.DoubleSide, shadowSide: THREE.DoubleSide,
      polygonOffset: true, polygonOffsetFactor: 1 + rank / 4, polygonOffsetUnits: 4 * rank,
      clippingPlanes: this.clippingPlanes, clipShadows: true,
    }));
    mesh.castShadow = !isRoom && this.layer !== "site";
    mesh.receiveShadow = isOpaque && !isRoom && this.layer !== "indoors";
    this.add(mesh);
    return mesh;
  }
}

/** Patches that show through everything else. */
class Overlay extends THREE.Group {
  constructor(color, clippingPlanes) {
    super();
    const through = { color, clippingPlanes, transparent: true, depthTest: false };
    const tint = new THREE.MeshBasicMaterial({ ...through, opacity: 0.3, side: THREE.DoubleSide });
    this.add(new THREE.Mesh(undefined, tint));
    this.add(new THREE.LineSegments(undefined, new THREE.LineBasicMaterial(through)));
    this.renderOrder = 1;
    this.show([]);
  }

  show(patches) {
    const [faces, lines] = this.children;
    for (const child of this.children) child.geometry.dispose();
    faces.geometry = facesOf(patches);
    lines.geometry = linesOf(patches);
    this.visible = patches.length > 0;
  }
}
