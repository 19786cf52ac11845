/** Stands in for the worker's script in a bundle that calls `mend` only from a worker. */
export default '';
