// Draws the model, and finds what is under the pointer.

const SELECTION_COLOUR = 0x1f6fd0;

/** Metres. Of faces this near each other, a click is on the one that is drawn. */
const COINCIDENT = 0.001;

const isClosure = (patch) => patch.material.name === "ClosureSurface";

const sphereOf = (patches) => boundsOf(patches).getBoundingSphere(new THREE.Sphere());

/** Shows the model in one pane, or the model and its source in two, through one camera. */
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
    this.shown = [];
    this.isSplit = false;
    this.whole = sphereOf(model.patches);
    this.subject = sphereOf(model.subject);
    this.bottom = boundsOf(model.patches.filter(({ part }) => part.layer !== "source")).min.z;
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
    const groups = [...groupsOf(this.model.patches, batchKeyOf).values()];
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

  /**
   * `layers` is a set of names, and `cuts` has a plane, or nothing, for each cutter. With `isSplit`
   * the source has a pane of its own.
   */
  show({ level, layers, cuts, closures, colouring, isSplit }) {
    const atLevel = this.batches.filter((batch) => batch.levels.includes(level));
    this.shown = atLevel.filter((batch) => layers.has(batch.layer));
    for (const batch of this.shown) {
      batch.paint(batch.layer === "source" && !isSplit ? "source" : colouring);
    }
    this.cuts = cuts;
    this.hasSolids = !isFlat(level) && layers.has("shell");
    if (isSplit !== this.isSplit) this.split(isSplit);
    this.stage(this.panes[0]);
    this.closures.show(closures ? atLevel.flatMap((batch) => batch.patches.filter(isClosure)) : []);
    const floor = cuts.floor ? -cuts.floor.constant : this.bottom;
    this.ground.position.z = floor - this.subject.radius / 500;
    this.renderer.shadowMap.needsUpdate = true;
    this.redraw();
  }

  /** Steps back or forward, so that as much of the model is seen as before. */
  split(isSplit) {
    const before = this.freeShare;
    this.isSplit = isSplit;
    this.resize(this.covered);
    this.camera.position.lerp(this.orbit.target, 1 - before / this.freeShare);
  }

  /** Sets the camera, the batches and the cuts for one pane. */
  stage({ centre, isSource }) {
    const { clientWidth: width, clientHeight: height } = this.renderer.domElement;
    this.camera.setViewOffset(
      width, height, width / 2 - centre, this.covered.bottom / 2, width, height);
    const isOwn = ({ layer }) => !this.isSplit || isSource === (layer === "source");
    const own = this.shown.filter(isOwn);
    for (const batch of this.batches) batch.visible = own.includes(batch);
    const areElements = isSource || !this.hasSolids;
    const ofModel = areElements ? ["structure", "lining"] : ["shell", "rooms"];
    const layers = isSource ? ["source"] : ofModel;
    const solids = own.filter(({ layer, isClosed }) => isClosed && layers.includes(layer));
    for (const [name, cutter] of Object.entries(this.cutters)) {
      const geometries = solids.map((batch) => batch.plain.geometry);
      cutter.cut(this.cuts[name], geometries, this.subject, areElements);
    }
    return own;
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
    this.covered = covered;
    const free = (width - covered.left) / (this.isSplit ? 2 : 1);
    const border = covered.left + free;
    this.panes = [{ left: 0, right: border, centre: border - free / 2, isSource: false }];
    if (this.isSplit) {
      this.panes.push({ left: border, right: width, centre: border + free / 2, isSource: true });
    }
    this.freeShare = Math.min(free, height - covered.bottom) / height;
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
    const batches = this.stage(this.panes.findLast(({ left }) => x >= left) ?? this.panes[0]);
    const ray = new THREE.Raycaster();
    ray.setFromCamera({ x: (2 * x) / width - 1, y: 1 - (2 * y) / height }, this.camera);
    const hits = ray.intersectObjects(batches.map((batch) => batch.faces));
    this.stage(this.panes[0]);
    const kept = hits.filter(({ point }) => this.isKept(point));
    if (kept.length === 0) return undefined;
    const patchOf = ({ object, faceIndex }) => object.geometry.userData.patches[faceIndex];
    const [hit] = kept
      .filter(({ distance }) => distance < kept[0].distance + COINCIDENT)
      .sort((a, b) => depthRankOf(patchOf(a)) - depthRankOf(patchOf(b)));
    const { face, point, uv } = hit;
    const towardsEye = face.normal.clone();
    if (towardsEye.dot(ray.ray.direction) > 0) towardsEye.negate();
    return { patch: patchOf(hit), point, towardsEye, distance: uv && uv.x * RAMP_METRES };
  }

  /** The pixel of a point in the model's pane, or null if it is cut away or out of sight. */
  pixelOf(point) {
    const { clientWidth: width, clientHeight: height } = this.renderer.domElement;
    const isAhead = point.clone().applyMatrix4(this.camera.matrixWorldInverse).z < 0;
    if (!isAhead || !this.isKept(point)) return null;
    const { x, y } = point.clone().project(this.camera);
    const pixel = { x: ((x + 1) * width) / 2, y: ((1 - y) * height) / 2 };
    return this.isSplit && pixel.x > this.panes[0].right ? null : pixel;
  }

  render(pane) {
    const { renderer } = this;
    this.stage(pane);
    renderer.setScissor(pane.left, 0, pane.right - pane.left, renderer.domElement.clientHeight);
    renderer.shadowMap.needsUpdate ||= this.isSplit;
    renderer.render(this.scene, this.camera);
  }

  redraw() {
    this.frame ||= requestAnimationFrame(() => {
      this.frame = 0;
      const { camera, whole } = this;
      camera.near = camera.position.distanceTo(this.orbit.target) / 50;
      camera.far = camera.position.distanceTo(whole.center) + 4 * whole.radius;
      this.renderer.setScissorTest(this.isSplit);
      for (const pane of this.panes.toReversed()) this.render(pane);
      this.drawn();
    });
  }
}
