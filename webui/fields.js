// Which option goes with which mode, as the server declares it.
import { call } from "./api.js";

/** @type {Map<string, string[]>} */
const modesByOption = new Map();

export async function loadFields() {
  if (modesByOption.size > 0) return;
  const { fields } = /** @type {{ fields: { name: string, modes?: string[] }[] }} */ (await call("fields"));
  for (const { name, modes } of fields) if (modes) modesByOption.set(name, modes);
}

/** The fields that only some modes take. */
export const modeOptions = () => [...modesByOption.keys()];

/** @param {string} name */
export const isModeOption = (name) => modesByOption.has(name);

/** @param {string} mode @param {string} option */
export const takes = (mode, option) => !!modesByOption.get(option)?.includes(mode);
