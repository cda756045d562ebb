// Clipping planes, and the faces that close the solids where they are cut.

const CUT_COLOUR = 0x39434e;

/** Metres. A plane this far out cuts nothing, and the shaders need not change. */
const UNCUT = 1e7;

/**
 * One clipping plane. Its cap covers the material between the shell and the rooms: the points whose
 * winding number is one. The stencil buffer counts that from the faces behind the plane. Among
 * elements, which overlap, it covers all where that is not zero.
 */
class Cutter {
  constructor(order) {
    this.order = order;
    this.plane = new THREE.Plane(new THREE.Vector3(0, 0, 1), UNCUT);
    this.group = new THREE.Group();
    const counting = (side, operation) =>
      new THREE.MeshBasicMaterial({
        side, clippingPlanes: [this.plane], colorWrite: false, depthWrite: false, depthTest: false,
        stencilWrite: true, stencilZPass: operation,
      });
    this.counters = [
      counting(THREE.BackSide, THREE.IncrementWrapStencilOp),
      counting(THREE.FrontSide, THREE.DecrementWrapStencilOp),
    ];
    this.cap = new THREE.Mesh(new THREE.PlaneBufferGeometry(), new THREE.MeshBasicMaterial({
      color: CUT_COLOUR, stencilWrite: true,
    }));
    this.cap.renderOrder = order + 0.5;
    this.cap.onAfterRender = (renderer) => renderer.clearStencil();
  }

  /** `planes` are those of all cutters. */
  trimBy(planes) {
    this.cap.material.clippingPlanes = planes.filter((plane) => plane !== this.plane);
  }

  /** Keeps the side that `plane` faces, or everything for null. `sphere` holds the `solids`. */
  cut(plane, solids, sphere, areElements) {
    this.group.remove(...this.group.children);
    if (!plane) {
      this.plane.constant = UNCUT;
      return;
    }
    this.plane.copy(plane);
    for (const geometry of solids) {
      for (const counter of this.counters) {
        const mesh = new THREE.Mesh(geometry, counter);
        mesh.renderOrder = this.order;
        this.group.add(mesh);
      }
    }
    this.cap.material.stencilFunc = THREE[areElements ? "NotEqualStencilFunc" : "EqualStencilFunc"];
    this.cap.material.stencilRef = areElements ? 0 : 1;
    plane.projectPoint(sphere.center, this.cap.position);
    const outward = plane.normal.clone().negate();
    this.cap.quaternion.setFromUnitVectors(new THREE.Vector3(0, 0, 1), outward);
    this.cap.scale.setScalar(2 * sphere.radius);
    this.group.add(this.cap);
  }
}
