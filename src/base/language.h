#pragma once

/* Adopts the user's locale and finds the translations. Call it first in main(). */
void tf_language_init(void);
