// Joins the controls to the view.

/** Metres above a storey's floor at which its plan is cut: through the windows. */
const PLAN_HEIGHT = 1.5;

/** Metres below a storey's lowest floor that are kept. */
const SLAB_DEPTH = 0.1;

/** Pixels that the pointer may move in a click. */
const CLICK_SLACK = 4;

/** More would hide the model. The list has them all. */
const MOST_PINS = 300;

const WORST_FIRST = ["failed", "skipped", "approximated", "doubtful", "repaired"];

/** The layers that each switch shows. */
const SWITCHES = {
  shell: ["shell"], rooms: ["rooms"], fixtures: ["indoors", "outdoors"], site: ["site"],
  structure: ["structure"],
};

const byId = (id) => document.getElementById(id);
const chosen = (name) => document.querySelector(`input[name=${name}]:checked`).value;
const choice = (name, value) => document.querySelector(`input[name=${name}][value=${value}]`);
const rankOf = ({ outcome }) => WORST_FIRST.indexOf(outcome);

class Page {
  constructor(model) {
    this.model = model;
    this.axes = axesOf(model.subject, model.heading);
    this.side = 1;
    this.pins = [];
    this.view = new View(byId("canvas"), model, () => this.placePins());
    this.addChoices();
    this.addVerdict();
    this.addWarnings();
    this.listen();
    this.resize();
    this.view.goHome();
    this.update();
  }

  addChoices() {
    const { title, format, crs, levels, storeys, hasSource } = this.model;
    document.title = byId("title").textContent = title || "City model";
    const local = hasSource ? "In the source's frame" : "Local coordinates";
    const facts = [format, crs === "local" ? local : crs];
    byId("subtitle").textContent = facts.filter(Boolean).join(" · ");
    for (const value of levels) {
      const input = element("input", { type: "radio", name: "level", value, checked: true });
      byId("levels").append(element("label", {}, input, value || "Any"));
    }
    const manyBuildings = new Set(storeys.map((storey) => storey.owner)).size > 1;
    storeys.forEach(({ id, source, owner }, value) => {
      const prefix = manyBuildings && owner ? `${nameOf(owner.source) || owner.id}: ` : "";
      byId("storey").append(element("option", { value }, prefix + (nameOf(source) || id)));
    });
    byId("storey-control").hidden = storeys.length === 0;
    byId("source-control").hidden = !hasSource;
    if (hasSource) choice("source", "beside").checked = choice("colour", "distance").checked = true;
    byId("structure").parentNode.hidden = !this.model.parts.some((p) => p.layer === "structure");
  }

  addVerdict() {
    const { verdicts } = this.model;
    const doubted = verdicts.filter(({ reasons }) => reasons.length > 0);
    const lines = doubted.map(({ building, reasons }) => {
      const name = verdicts.length > 1 ? ` ${nameOf(building)}` : "";
      return element("div", {}, `Check${name}: ${[...new Set(reasons)].join(", ")}`);
    });
    byId("verdict").className = doubted.length > 0 ? "check" : "sure";
    byId("verdict").append(...(lines.length > 0 ? lines : ["Sure"]));
    byId("verdict").hidden = verdicts.length === 0;
  }

  addWarnings() {
    const warnings = [...this.model.warnings].sort((a, b) => rankOf(a) - rankOf(b));
    const count = warnings.length;
    byId("warning-count").textContent = `${count || "No"} warning${count === 1 ? "" : "s"}`;
    const button = (warning, properties, text) =>
      element("button", { ...properties, onclick: () => this.openWarning(warning) }, text);
    for (const [code, group] of groupsOf(warnings, (warning) => warning.code)) {
      const list = element("details", { className: `warning ${group[0].outcome}` },
        element("summary", {}, `${code} (${group.length})`));
      for (const one of group) list.append(button(one, {}, nameOf(one) || one.message));
      byId("warnings").append(list);
    }
    const placed = warnings.filter(({ place }) => place);
    const byPlace = groupsOf(placed, ({ place }) => place.toArray().join());
    for (const [warning] of [...byPlace.values()].slice(0, MOST_PINS)) {
      const { outcome, message } = warning;
      const pin = button(warning, { className: `warning ${outcome}`, title: message }, "!");
      byId("pins").prepend(pin);
      this.pins.push({ pin, place: warning.place });
    }
  }

  listen() {
    byId("controls").oninput = ({ target }) => {
      if (target.name === "section") this.faceSection();
      if (target.name === "level") this.open([], []);
      if (target.name === "colour") this.uncover(target.value);
      this.update();
    };
    byId("flip").onclick = () => {
      this.side = -this.side;
      this.update();
    };
    byId("home").onclick = () => this.view.goHome();
    byId("close").onclick = () => this.open([], []);
    addEventListener("keydown", ({ key }) => key === "Escape" && this.open([], []));
    addEventListener("resize", () => this.resize());

    let start;
    byId("canvas").onpointerdown = (event) => (start = event);
    byId("canvas").onpointerup = ({ x, y, button }) => {
      if (button !== 0 || !start || Math.hypot(x - start.x, y - start.y) > CLICK_SLACK) return;
      const hit = this.view.pick(x, y);
      if (hit) this.open(describePatch(hit, this.model), [hit.patch]);
      else this.open([], []);
    };
    byId("canvas").ondblclick = ({ x, y }) => {
      const hit = this.view.pick(x, y);
      if (hit) this.view.lookAt(sphereOf(hit.patch.part.patches));
    };
  }

  resize() {
    const { right, top } = byId("controls").getBoundingClientRect();
    const isBeside = right < innerWidth / 2;
    this.view.resize({ left: isBeside ? right : 0, bottom: isBeside ? 0 : innerHeight - top });
  }

  /** Shows what a colouring is about: the rooms, or else the shell. */
  uncover(colouring) {
    byId("shell").checked = byId("structure").checked = colouring !== "beyond";
    if (colouring === "beyond") byId("rooms").checked = true;
  }

  /** Offers the colourings that `patches` have the values for, and returns the one to use. */
  colouringOf(patches) {
    choice("colour", "beyond").disabled = !patches.some(beyondOf);
    choice("colour", "distance").disabled = !patches.some((patch) => patch.distances);
    if (choice("colour", chosen("colour")).disabled) {
      choice("colour", "kind").checked = true;
      this.uncover("kind");
    }
    return chosen("colour");
  }

  /** Cuts away the half that is nearer the eye. */
  faceSection() {
    const axis = this.axes[chosen("section")];
    const sight = this.view.camera.getWorldDirection(new THREE.Vector3());
    if (axis) this.side = sight.dot(axis.normal) < 0 ? -1 : 1;
  }

  sectionCut() {
    const axis = this.axes[chosen("section")];
    byId("cut-control").hidden = !axis;
    if (!axis) return {};
    const distance = THREE.Math.lerp(axis.low, axis.high, byId("cut").valueAsNumber);
    const section = new THREE.Plane(axis.normal.clone(), -distance);
    return { section: this.side > 0 ? section : section.negate() };
  }

  storeyCuts() {
    const storey = this.model.storeys[byId("storey").value];
    if (!storey) return {};
    const floor = storey.floor - SLAB_DEPTH;
    return {
      floor: new THREE.Plane(new THREE.Vector3(0, 0, 1), -floor),
      ceiling: new THREE.Plane(new THREE.Vector3(0, 0, -1), storey.elevation + PLAN_HEIGHT),
    };
  }

  update() {
    const level = chosen("level");
    const parts = this.model.parts.filter((part) => part.levels.includes(level));
    const colouring = this.colouringOf(parts.flatMap((part) => part.patches));
    const layers = new Set(chosen("source") === "none" ? [] : ["source"]);
    for (const [id, own] of Object.entries(SWITCHES)) {
      byId(id).disabled = !parts.some((part) => own.includes(part.layer));
      if (byId(id).checked) own.forEach((layer) => layers.add(layer));
    }
    // A tunnel's segments lie in its shell, and would flicker through it.
    if (byId("shell").disabled || !layers.has("shell")) layers.add("lining");
    byId("closures").disabled = !parts.some((part) => part.patches.some(isClosure));
    byId("marks").disabled = this.pins.length === 0;
    byId("pins").hidden = !byId("marks").checked;
    const cuts = { ...this.sectionCut(), ...this.storeyCuts() };
    const isSplit = chosen("source") === "beside";
    this.view.show({ level, layers, cuts, closures: byId("closures").checked, colouring, isSplit });
    this.showLegend(colouring);
    this.showMeasures();
  }

  showLegend(colouring) {
    const batches = this.view.shown.filter(({ layer }) => layer !== "source");
    const key = [colouring, chosen("source"), ...batches.map(({ id }) => id)].join();
    if (key === this.legendKey) return;
    this.legendKey = key;
    const patches = batches.flatMap((batch) => batch.patches);
    const { entries, note = "" } = legendOf(patches, colouring, this.model.materials);
    const all = chosen("source") === "together" ? [...entries, SOURCE] : entries;
    byId("legend").className = colouring;
    byId("legend").replaceChildren(...all.map((entry) => element("li", {},
      swatch(entry), entry.name, element("span", { className: "faint" }, entry.amount ?? ""))));
    byId("legend-note").textContent = note;
  }

  /** Of the storey that is chosen, and of the buildings together. */
  showMeasures() {
    const storey = this.model.storeys[byId("storey").value];
    const wholes = this.model.owners.filter((owner) => measureRows(owner).length > 0);
    const title = wholes.length > 1 ? `Measures of all ${wholes.length} together` : "Measures";
    byId("measures").replaceChildren(
      ...table("Measures of the storey", measureRows(storey)),
      ...table(title, measureRows(...wholes)));
  }

  placePins() {
    const [, sourcePane] = this.view.panes;
    byId("source-pane").hidden = !sourcePane;
    if (sourcePane) byId("source-pane").style.left = `${sourcePane.left}px`;
    for (const { pin, place } of this.pins) {
      const pixel = this.view.pixelOf(place);
      pin.hidden = !pixel;
      if (pixel) pin.style.transform = `translate(${pixel.x}px, ${pixel.y}px)`;
    }
  }

  open(description, patches) {
    byId("description").replaceChildren(...description);
    byId("details").hidden = description.length === 0;
    this.view.select(patches);
  }

  openWarning(warning) {
    const level = chosen("level");
    const { patches, place } = warning;
    this.open(describeWarning(warning), patches.filter(({ part }) => part.levels.includes(level)));
    if (place) this.view.lookAt({ center: place, radius: 0.6 * this.view.subject.radius });
  }
}

try {
  window.page = new Page(readModel(byId("model").textContent));
} catch (error) {
  byId("failure").textContent = `The model cannot be shown: ${error.message}`;
  byId("failure").hidden = false;
  throw error;
}
