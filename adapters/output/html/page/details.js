// What the panels say of a surface or a warning. Strings only ever become text nodes.

function element(tag, properties, ...children) {
  const node = Object.assign(document.createElement(tag), properties);
  node.append(...children);
  return node;
}

/** "OuterFloorSurface" becomes "Outer floor". */
const spoken = (type) =>
  type.replace(/Surface$/, "").replace(/(?<=[a-z])[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`);

const nameOf = (source) => source?.name || source?.ifcClass || source?.ifcGlobalId;

function swatch(material) {
  const node = element("span", { className: "swatch" });
  node.style.background = `#${new THREE.Color(material.colour).getHexString()}`;
  return node;
}

/** A heading and the rows, [name, value, unit], that have a value. */
function table(title, rows) {
  const cells = rows
    .filter(([, value]) => value)
    .map(([name, value, unit]) => element("tr", {},
      element("th", {}, name), element("td", {}, unit ? `${value} ${unit}` : value)));
  return cells.length > 0 ? [element("h2", {}, title), element("table", {}, ...cells)] : [];
}

const referenceRows = (source) => [
  ["Class", source?.ifcClass], ["Name", source?.name], ["GlobalId", source?.ifcGlobalId],
];

function sourceTables(title, source) {
  if (!source?.ifcGlobalId) return [];
  const sets = source.sets.flatMap(([name, rows]) => table(name, rows));
  return [...table(title, referenceRows(source)), ...sets];
}

/** By their names in the model: what each is called here, and its unit. */
const MEASURES = new Map([
  ["volume", ["Volume", "m³"]],
  ["volumeAboveGround", ["Above ground", "m³"]],
  ["footprintArea", ["Footprint", "m²"]],
  ["envelopeArea", ["Envelope", "m²"]],
  ["windowArea", ["Windows", "m²"]],
  ["grossFloorArea", ["Gross floor", "m²"]],
  ["floorArea", ["Floor", "m²"]],
  ["clearHeight", ["Clear height", "m"]],
  ["clearWidth", ["Clear width", "m"]],
]);

/** Another tool's attribute may have such a name, and be no number, or state another unit. */
const isMeasure = ([name, value, unit]) =>
  MEASURES.has(name) && Number.isFinite(Number(value || NaN)) && /^(m[23]?)?$/.test(unit);

/** The sums of the measures that all of `things` have. */
function measureRows(...things) {
  const rows = things.flatMap((thing) => thing?.attributes?.filter(isMeasure) ?? []);
  const byName = groupsOf(rows, ([name]) => name);
  const sumOf = (name) => byName.get(name).reduce((sum, [, value]) => sum + Number(value), 0);
  return [...MEASURES]
    .filter(([name]) => byName.get(name)?.length === things.length)
    .map(([name, [label, unit]]) => [label, sumOf(name).toFixed(2), unit]);
}

/** What is beyond a surface of a room, and how it is built. */
const FAR_SIDE = new Map([
  ["beyond", ["Beyond"]],
  ["beyondRoom", ["Next room"]],
  ["connectsRooms", ["Connects"]],
  ["thickness", ["Thickness", "m"]],
  ["materialLayers", ["Layers"]],
  ["layerThicknesses", ["Their thickness", "m"]],
  ["uValue", ["U-value", "W/(m²·K)"]],
]);

function farSideRows(thing, parts) {
  const roomName = (id) => nameOf(parts.find((part) => part.id === id)?.source) || id;
  return [...FAR_SIDE].map(([name, [label, unit]]) => {
    const value = valueOf(thing, name);
    const namesRooms = value && name.includes("Room");
    return [label, namesRooms ? value.split(" ").map(roomName).join(", ") : value, unit];
  });
}

/** Those that have no table of their own. The members of a set are named "set.member". */
function attributeTables({ attributes = [] }) {
  const rows = attributes.filter((row) => !isMeasure(row) && !FAR_SIDE.has(row[0]));
  const setOf = ([name]) => name.slice(0, name.indexOf(".") + 1);
  return [...groupsOf(rows, setOf)].flatMap(([set, own]) => {
    const members = own.map(([name, ...rest]) => [name.slice(set.length), ...rest]);
    return table(set.slice(0, -1) || "Attributes", members);
  });
}

const warningText = ({ outcome, message }) =>
  element("p", { className: `warning ${outcome}` }, `${outcome}: ${message}`);

/** Metres from a surface to the air before it, and through the thickest wall to that behind it. */
const BEFORE = 0.3;
const BEHIND = 0.7;

/** What to type if the air at a clicked surface was misjudged. */
function overrulingRows({ patch: { part }, point, towardsEye }, toLocal) {
  if (!toLocal || part.owner?.type !== "Building") return [];
  if (part.layer === "rooms" && part.source?.ifcClass) {
    return [["The room is outdoors", `--outdoors '${part.source.ifcGlobalId}'`]];
  }
  if (part.layer !== "shell") return [];
  const at = (metres) => {
    const { x, y, z } = point.clone().addScaledVector(towardsEye, metres);
    const axis = (i) => toLocal[i] + x * toLocal[3 + i] + y * toLocal[6 + i] + z * toLocal[9 + i];
    return [0, 1, 2].map((i) => axis(i).toFixed(2));
  };
  return [
    ["The air before it is indoors", `--indoors ${at(BEFORE)}`],
    ["The air behind it is outdoors", `--outdoors ${at(-BEHIND)}`],
    ["The ground is here", `--ground ${at(0)[2]}`],
  ];
}

/** A part or its owner, folded unless the patch has nothing of its own to tell. */
function describeFeature(feature, { patch }, parts) {
  const { type, source, id } = feature;
  const hasOwn = patch.source && patch.source !== patch.part.source;
  return element("details", { open: !hasOwn && id === patch.part.id },
    element("summary", {}, `${spoken(type)}: ${nameOf(source) || id}`),
    ...(feature === patch.part ? [] : table("Measures", measureRows(feature))),
    ...table("Rooms", farSideRows(feature, parts)),
    ...attributeTables(feature),
    ...(source === patch.source ? [] : sourceTables("IFC object", source)));
}

function describePatch(hit, { warnings, toLocal, parts }) {
  const { patch, distance } = hit;
  const { part, source, material } = patch;
  const isElement = part.layer === "source";
  const kind = isElement ? "Source element" : spoken(material.name);
  const features = part.id === part.owner?.id ? [part.owner] : [part, part.owner];
  const isTold = (feature) => feature.attributes || feature.source !== source;
  return [
    element("h1", {}, nameOf(source) || kind),
    element("p", { className: "faint" }, swatch(material),
      `${kind} · ${areaOf(patch).toFixed(2)} m²`),
    ...warnings.filter((warning) => warning.patches.includes(patch)).map(warningText),
    ...table("Surface", [
      ["From the source", distance !== undefined && spokenLength(distance)],
      ...farSideRows(patch, parts), ...measureRows(patch),
    ]),
    ...table(`Measures of ${nameOf(part.source) || part.id}`, measureRows(part)),
    ...table("To overrule", overrulingRows(hit, toLocal)),
    ...sourceTables("IFC element", source),
    ...attributeTables(patch),
    ...table("City model", isElement ? [] : [
      ["Id", patch.id], ["Feature", part.type], ["Feature id", part.id],
      ["Storey", nameOf(part.storey)],
    ]),
    ...features.filter((one) => one && isTold(one)).map((one) => describeFeature(one, hit, parts)),
  ];
}

function describeWarning(warning) {
  return [
    element("h1", {}, nameOf(warning) || "The whole model"),
    element("p", { className: "faint" }, warning.code),
    warningText(warning),
    ...table("IFC element", [...referenceRows(warning), ["Place", warning.unplaced]]),
  ];
}
