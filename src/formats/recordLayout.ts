// Cochrane's records are punched cards in the Fortran format (I5, 3F10.0, 7I5): a point's label, its x, y and z, and
// pointers to its neighbours' labels, clockwise. A negative last pointer names the record in which the list continues,
// and a list that was continued ends with the negative of the point's own label.

export const INTEGER_WIDTH = 5;
export const COORDINATE_WIDTH = 10;
export const POINTERS_PER_RECORD = 7;
/** The pointer that stands for the outside of the surface. */
export const BORDER = 32000;
