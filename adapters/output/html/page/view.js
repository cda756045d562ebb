// Draws the model, and finds what is under the pointer.

const LINE_COLOUR = 0x2c333b;
const SELECTION_COLOUR = 0x1f6fd0;

/** Where faces coincide, the layer with the lower number is seen. */
const DEPTH_RANK = { lining: 1, indoors: 1, outdoors: 1, rooms: 2, shell: 3, site: 5 };

/** At LOD0 the footprint lies in the plane of the roof edge, and is seen on it. */
const depthRankOf = ({ part, material }) =>
  part.levels[0] === 0 && material.name === "GroundSurface" ? 0 : DEPTH_RANK[part.layer];

const isClosure = (patch) => patch.material.name === "ClosureSurface";

const sphereOf = (patches) => boundsOf(patches).getBoundingSphere(new THREE.Sphere());

/** Patches that are drawn, and hidden, together. */
class Batch extends THREE.Group {
  constructor(patches, clippingPlanes) {
    super();
    const { part, material: { opacity } } = patches[0];
    const isRoom = part.layer === "rooms";
    const isOpaque = opacity === 1;
    const rank = depthRankOf(patches[0]);
    this.patches = patches;
    this.layer = part.layer;
    this.levels = part.levels;
    this.faces = new THREE.Mesh(facesOf(patches), new THREE.MeshLambertMaterial({
      vertexColors: THREE.VertexColors, opacity, transparent: !isOpaque, depthWrite: isOpaque,
      side: isRoom && isOpaque ? THREE.FrontSide : THREE.DoubleSide, shadowSide: THREE.DoubleSide,
      polygonOffset: true, polygonOffsetFactor: 1 + rank / 4, polygonOffsetUnits: 4 * rank,
      clippingPlanes, clipShadows: true,
    }));
    this.faces.castShadow = !isRoom && part.layer !== "site";
    this.faces.receiveShadow = isOpaque && !isRoom && part.layer !== "indoors";
    this.add(this.faces, new THREE.LineSegments(linesOf(patches), new THREE.LineBasicMaterial({
      color: LINE_COLOUR, opacity: 0.4, transparent: true, depthWrite: false, clippingPlanes,
    })));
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

class View {
  /** `drawn` is called after each frame. Throws if the browser has no WebGL. */
  constructor(canvas, model, drawn) {
    this.model = model;
    this.drawn = drawn;
    this.renderer = new THREE.WebGLRenderer({ canvas, antialias: true, alpha: true });
    this.renderer.localClippingEnabled = true;
    Object.assign(this.renderer.shadowMap, { enabled: true, autoUpdate: false });
    this.camera = new THREE.PerspectiveCamera(30);
    this.camera.up.set(0, 0, 1);
    this.orbit = new THREE.OrbitControls(this.camera, canvas);
    Object.assign(this.orbit, { screenSpacePanning: true, enableKeys: false });
    this.orbit.addEventListener("change", () => this.redraw());

    this.scene = new THREE.Scene();
    this.whole = sphereOf(model.patches);
    this.subject = sphereOf(model.subject);
    this.bottom = boundsOf(model.patches).min.z;
    this.addCutters();
    this.addModel();
    this.addLight();
  }

  addCutters() {
    this.cutters = { floor: new Cutter(1), ceiling: new Cutter(2), section: new Cutter(3) };
    this.planes = Object.values(this.cutters).map((cutter) => cutter.plane);
    for (const cutter of Object.values(this.cutters)) {
      cutter.trimBy(this.planes);
      this.scene.add(cutter.group);
    }
  }

  addModel() {
    const keyOf = (patch) =>
      [patch.part.layer, patch.part.levels, patch.material.opacity, depthRankOf(patch)].join();
    const groups = [...groupsOf(this.model.patches, keyOf).values()];
    this.batches = groups.map((patches) => new Batch(patches, this.planes));
    this.selection = new Overlay(SELECTION_COLOUR, this.planes);
    const closure = this.model.patches.find(isClosure);
    this.closures = new Overlay(closure?.material.colour ?? 0, this.planes);
    this.scene.add(...this.batches, this.closures, this.selection);
  }

  addLight() {
    const { center, radius } = this.subject;
    const sky = new THREE.HemisphereLight(0xf6f9ff, 0xbfbbb6, 0.82);
    sky.position.copy(this.direction(0.5, -0.2, 1));
    const sun = new THREE.DirectionalLight(0xfff4e2, 0.3);
    sun.position.copy(this.direction(-0.35, -1, 1)).setLength(2 * radius).add(center);
    sun.target.position.copy(center);
    sun.castShadow = true;
    sun.shadow.mapSize.set(2048, 2048);
    sun.shadow.radius = 2;
    sun.shadow.bias = -0.002;
    Object.assign(sun.shadow.camera, {
      left: -radius, right: radius, bottom: -radius, top: radius, near: radius, far: 5 * radius,
    });
    this.ground = new THREE.Mesh(
      new THREE.PlaneBufferGeometry(6 * radius, 6 * radius),
      new THREE.ShadowMaterial({ opacity: 0.14, depthWrite: false }));
    this.ground.position.copy(center);
    this.ground.receiveShadow = true;
    this.scene.add(sky, sun, sun.target, this.ground);
  }

  /** A direction that is given along the walls, so that every model is seen and lit alike. */
  direction(x, y, z) {
    return new THREE.Vector3(x, y, z).applyAxisAngle(this.camera.up, this.model.heading);
  }

  get shown() {
    return this.batches.filter((batch) => batch.visible);
  }

  /** `layers` is a set of names, and `cuts` has a plane, or nothing, for each cutter. */
  show({ level, layers, cuts, closures }) {
    const atLevel = this.batches.filter((batch) => batch.levels.includes(level));
    for (const batch of this.batches) {
      batch.visible = atLevel.includes(batch) && layers.has(batch.layer);
    }
    const hasSolids = level > 0 && layers.has("shell");
    const solids = this.shown
      .filter(({ layer }) => hasSolids && (layer === "shell" || layer === "rooms"))
      .map((batch) => batch.faces.geometry);
    for (const [name, cutter] of Object.entries(this.cutters)) {
      cutter.cut(cuts[name], solids, this.subject);
    }
    this.closures.show(closures ? atLevel.flatMap((batch) => batch.patches.filter(isClosure)) : []);
    const floor = cuts.floor ? -cuts.floor.constant : this.bottom;
    this.ground.position.z = floor - this.subject.radius / 500;
    this.renderer.shadowMap.needsUpdate = true;
    this.redraw();
  }

  select(patches) {
    this.selection.show(patches);
    this.redraw();
  }

  /** Centres the picture in what `covered` pixels at the left and the bottom leave free. */
  resize(covered) {
    const { clientWidth: width, clientHeight: height } = this.renderer.domElement;
    this.renderer.setPixelRatio(devicePixelRatio);
    this.renderer.setSize(width, height, false);
    this.camera.aspect = width / height;
    this.camera.setViewOffset(width, height, -covered.left / 2, covered.bottom / 2, width, height);
    this.freeShare = Math.min(width - covered.left, height - covered.bottom) / height;
    this.redraw();
  }

  /** Fills the picture with `sphere`, seen from `direction`. */
  lookAt(sphere, direction = this.camera.position.clone().sub(this.orbit.target)) {
    const slope = Math.tan(THREE.Math.degToRad(this.camera.fov / 2)) * this.freeShare;
    this.orbit.target.copy(sphere.center);
    this.camera.position.copy(direction).setLength(sphere.radius / slope).add(sphere.center);
    this.orbit.update();
  }

  goHome() {
    const { center, radius } = this.subject;
    this.lookAt({ center, radius: 1.1 * radius }, this.direction(0.9, -1, 0.68));
  }

  isKept(point) {
    return this.planes.every((plane) => plane.distanceToPoint(point) >= 0);
  }

  /** The patch that is seen at a pixel, if any. */
  pick(x, y) {
    const { clientWidth: width, clientHeight: height } = this.renderer.domElement;
    const ray = new THREE.Raycaster();
    ray.setFromCamera({ x: (2 * x) / width - 1, y: 1 - (2 * y) / height }, this.camera);
    const hits = ray.intersectObjects(this.shown.map((batch) => batch.faces));
    const hit = hits.find(({ point }) => this.isKept(point));
    if (!hit) return undefined;
    const { object, faceIndex, face, point } = hit;
    const towardsEye = face.normal.clone();
    if (towardsEye.dot(ray.ray.direction) > 0) towardsEye.negate();
    return { patch: object.geometry.userData.patches[faceIndex], point, towardsEye };
  }

  /** The pixel of a point, or null if it is cut away or behind the eye. */
  pixelOf(point) {
    const { clientWidth: width, clientHeight: height } = this.renderer.domElement;
    const isAhead = point.clone().applyMatrix4(this.camera.matrixWorldInverse).z < 0;
    if (!isAhead || !this.isKept(point)) return null;
    const { x, y } = point.clone().project(this.camera);
    return { x: ((x + 1) * width) / 2, y: ((1 - y) * height) / 2 };
  }

  redraw() {
    this.frame ||= requestAnimationFrame(() => {
      this.frame = 0;
      const { camera, whole } = this;
      camera.near = camera.position.distanceTo(this.orbit.target) / 50;
      camera.far = camera.position.distanceTo(whole.center) + 4 * whole.radius;
      camera.updateProjectionMatrix();
      this.renderer.render(this.scene, camera);
      this.drawn();
    });
  }
}
