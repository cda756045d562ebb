// The ways to colour a model besides the kinds of its surfaces, and their legends.

const BEYOND = new Map([
  ["outdoors", { name: "Outdoors", colour: 0x3d9be0 }],
  ["ground", { name: "Ground", colour: 0x8c6239 }],
  ["room", { name: "A room", colour: 0xf0cd62 }],
  ["void", { name: "A void", colour: 0xb07fd8 }],
  ["solid", { name: "Solid", colour: 0x565c64 }],
]);

/** Each reaches up to its `millimetres`. The first holds what faceting a curve may cost. */
const DISTANCES = [
  { name: "To 5 mm", millimetres: 5, colour: 0xe4ebe6 },
  { name: "To 2 cm", millimetres: 20, colour: 0xf6de6c },
  { name: "To 10 cm", millimetres: 100, colour: 0xf39c3c },
  { name: "To 50 cm", millimetres: 500, colour: 0xd9402f },
  { name: "Farther", millimetres: Infinity, colour: 0x6e1e6b },
];

/** Texels of the ramp, one for each millimetre. Its last one stands for all that is farther. */
const RAMP_SIZE = 1024;
const RAMP_METRES = RAMP_SIZE / 1000;

const beyondOf = (patch) => BEYOND.get(valueOf(patch, "beyond"));

/** Where it is mixed with the model, so that what the model leaves out stands out. */
const SOURCE = { name: "Source", colour: 0x5b8fd6 };

function colourOf(patch, colouring) {
  if (colouring === "source") return SOURCE.colour;
  return ((colouring === "beyond" && beyondOf(patch)) || patch.material).colour;
}

/** A texture, so that distances are interpolated, and not their colours. */
function distanceRamp() {
  const texels = new Uint8Array(4 * RAMP_SIZE);
  for (let i = 0; i < RAMP_SIZE; ++i) {
    const { colour } = DISTANCES.find(({ millimetres }) => i < millimetres);
    texels.set([colour >> 16, colour >> 8, colour, 255], 4 * i);
  }
  const ramp = new THREE.DataTexture(texels, RAMP_SIZE, 1, THREE.RGBAFormat);
  ramp.needsUpdate = true;
  return ramp;
}

/** In metres. The mean is weighted by area. */
function summaryOfDistances(patches) {
  let area = 0, sum = 0, max = 0;
  for (const { distances } of patches) {
    forEachTriangle(distances, (triangle, corners) => {
      const [a, b, c] = corners.map((corner) => distances.values[corner]);
      area += triangle.getArea();
      sum += (triangle.getArea() * (a + b + c)) / 3;
      max = Math.max(max, a, b, c);
    });
  }
  return { mean: sum / area, max };
}

const spokenLength = (metres) =>
  metres < 1 ? `${(1000 * metres).toFixed(metres < 0.1 ? 1 : 0)} mm` : `${metres.toFixed(2)} m`;

/** The `entries` that explain the colours of `patches`, each with a name, and a `note` on them. */
function legendOf(patches, colouring, materials) {
  if (colouring === "distance") {
    const measured = patches.filter((patch) => patch.distances);
    const { mean, max } = summaryOfDistances(measured);
    const note = measured.length > 0 ? `Mean ${spokenLength(mean)}, most ${spokenLength(max)}` : "";
    return { entries: DISTANCES, note };
  }
  if (colouring === "beyond") {
    const groups = groupsOf(patches, beyondOf);
    const entries = [...BEYOND.values()].filter((entry) => groups.has(entry)).map((entry) => {
      const area = groups.get(entry).reduce((sum, patch) => sum + areaOf(patch), 0);
      return { ...entry, amount: `${area.toFixed(1)} m²` };
    });
    return { entries };
  }
  const used = new Set(patches.map((patch) => patch.material));
  const entries = materials.filter((material) => used.has(material));
  return { entries: entries.map(({ name, colour }) => ({ name: spoken(name), colour })) };
}
