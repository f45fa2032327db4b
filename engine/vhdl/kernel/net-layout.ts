/** The record that the kernel keeps for each cell of signal memory, at `cell * NET_SCALE`. */

export const NET_FLAGS = 0;
export const NET_FIRST_READER = 1;
export const NET_READERS_END = 2;
/** The last cycle in which it had an event, and the lanes that changed then. */
export const NET_EVENT_CYCLE = 3;
export const NET_EVENT_LANES = 4;
export const NET_LAST_V = 5;
export const NET_LAST_M = 6;
/** Where its list starts in `sources`, when it is resolved. */
export const NET_SOURCES = 7;
/** Eight words for a cell of two. */
export const NET_SCALE = 4;

/** A cell with no flag but this one takes the short path: copy the value and wake every reader. */
export const NET_PACKED = 1;
/** Drivers overlap in it, and the resolution is that of `std_logic`. */
export const NET_RESOLVED = 2;
/** A node resolves it. */
export const NET_RESOLVED_BY_NODE = 4;
export const NET_AWAITS_RESOLUTION = 8;
/** One of its drivers has only some of its lanes. */
export const NET_DRIVEN_IN_PART = 16;

/** What the design, or a trace, asks about it. */
export const NET_EVENTS = 32;
export const NET_ACTIVITY = 64;
export const NET_LAST_VALUE = 128;
export const NET_LAST_EVENT = 256;
export const NET_FORCEABLE = 512;
export const NET_TRACED = 1024;

/** Each of its readers must be tried against the lanes that changed. */
export const NET_READ_IN_PART = 2048;
/** Its readers are in groups, and `NET_FIRST_READER` points into `readerGroups`. */
export const NET_READ_BY_LANE = 4096;
export const NET_READ_BY_EDGE = 8192;
