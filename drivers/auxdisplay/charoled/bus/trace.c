// SPDX-License-Identifier: GPL-2.0
/* The definitions of the tracepoints, apart from the files that use them. */

#define CREATE_TRACE_POINTS
#include "trace.h"
