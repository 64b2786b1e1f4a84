export { default } from "../uplot/uPlot.esm.js";
