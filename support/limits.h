/* The fixed limits. Those on depth are what bounds every recursion over a program. */
#pragma once

enum {
    LIMIT_FILE_BYTES = 16 << 20, /* all the source of one program, includes counted each time */
    LIMIT_TRACE_BYTES = 256 << 20,
    LIMIT_INCLUDE_DEPTH = 32,
    LIMIT_INCLUDES = 4096,
    LIMIT_NESTING = 5000,            /* of the source and of its translation */
    LIMIT_TERM_DEPTH = 20000,        /* of a running term */
    LIMIT_TERM_SIZE = 1000000,       /* running parts of one term */
    LIMIT_EXECUTION_STEPS = 3000000, /* of one that is shown or saved */
    LIMIT_STRING_BYTES = 16 << 20,
    LIMIT_NUMBER_BITS = 1 << 22,  /* about 1.2 million digits */
    LIMIT_HOST_PARTS = 1 << 22,   /* of a value that goes to a host or comes from one */
    LIMIT_HOST_BYTES = 256 << 20, /* of all the text in one that goes */
    LIMIT_CHOICES = 1 << 16,      /* results of one call that a search lists */
    LIMIT_REGEX_STEPS = 10000000, /* of a match from one position */
    LIMIT_REGEX_KILOBYTES = 256 << 10,
};
