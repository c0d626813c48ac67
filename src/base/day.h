/* Parses and formats calendar days. */

#pragma once

#include "base/text.h"

/* A day as the number YYYYMMDD, or 0 for none. A later day is a larger number. */
typedef guint32 TfDay;

/* Returns the day that a data file gives as YYYYMMDD or YYYY-MM-DD, or 0 if `text` is no such day.
 * A time may follow, after a "T" or a space. */
TfDay tf_day_parse(const char *text);

/* Returns the last day of the period that a user gives as YYYY, YYYY-MM, YYYY-MM-DD or YYYYMMDD, or
 * 0 if `text` is none of these. */
TfDay tf_day_parse_period(const char *text);

/* Formats `day` as YYYY-MM-DD. */
TfText tf_day_format(TfDay day);
