// Written by wweuler.h. Include that first.
static const char *const nested_names[] = {
    /* 0 */ "A", "B", ";", "[", "]",
    /* 5 */ "x", "$",
};
static const uint8_t nested_matrix[] = {
    0,32,72,70,48,48,69,50,51,4,0,51,48,4,
};
static const wwe_phrase nested_phrases[] = {
    {0,1,0,65535,65535,0}, {1,1,0,65535,7,0},
    {2,1,0,65535,65535,0}, {3,1,0,65535,11,0},
    {4,1,0,65535,65535,0}, {5,1,4,1,65535,0},
    {6,1,0,65535,6,0}, {2,2,0,0,8,65535},
    {1,3,1,0,65535,65535}, {0,2,0,1,10,65535},
    {4,3,2,1,65535,65535}, {5,2,0,1,12,9},
    {4,3,3,1,65535,65535},
};
static const uint16_t nested_contexts[] = {
    3,5,2,2,1,
    3,5,2,4,2,
    3,5,3,2,1,
    3,5,3,4,2,
    3,5,6,2,1,
    3,5,6,4,2,
    5,4,2,65535,4,
    5,4,3,65535,2,
};
static const wwe_tables nested = {
    1, 2, 2, 0, 7, 2, 0, 65535, 13, 8,
    nested_names, nested_matrix,
    nested_phrases, nested_contexts, wwe_cell_in_context};
