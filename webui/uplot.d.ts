// The server has uPlot's code, and the npm package has its types.
import uPlot from "uplot";
export default uPlot;
