/* Sets up the locale and the translations of a program. */

#pragma once

/* Adopts the user's locale and finds the translations, in the folder TRIFUSE_LOCALEDIR if that
 * variable is set. Call it first in main(). */
void tf_language_init(void);
