/* The monitor's tape signal, in machine cycles. Each bit is one period, high first. */
#ifndef FORMATS_CASSETTE_TIMING_H
#define FORMATS_CASSETTE_TIMING_H

enum {
    ZERO_HIGH = 46,
    ONE_HIGH = 134,
    LOW_IN_LEADER = 20, /* how much longer the low half is than the high */
    LOW_IN_BYTE = 22,
    LOW_BETWEEN_BYTES = 30,
    LOW_BEFORE_ONE = 4,
    LEADER_BITS = 16129,
    TAPE_PAGE = 256, /* a recording is whole pages */
};

#endif
