#include "io/reading.h"

void
tf_reading_free(TfReading *reading)
{
  g_free(reading->title);
  g_free(reading->name);
  tf_read_options_clear(&reading->options);
  g_free(reading);
}
