#pragma once

#include "app/core/runner.h"

#include <adwaita.h>

/* Says how far the run has come and then, in plain words, how far to trust it. */
#define TF_TYPE_VERDICT_CARD (tf_verdict_card_get_type())
G_DECLARE_FINAL_TYPE(TfVerdictCard, tf_verdict_card, TF, VERDICT_CARD, AdwBin)

void tf_verdict_card_set_runner(TfVerdictCard *self, TfRunner *runner);
