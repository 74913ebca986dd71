/** The largest magnitude of a coordinate: a product of three such lengths is still a double. */
export const MAX_COORDINATE = 1e90;
