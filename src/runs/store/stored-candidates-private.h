#pragma once

#include "predict/candidates.h"

GVariant *tf_candidates_serialize(const TfCandidates *candidates);
TfCandidates *tf_candidates_restore(GVariant *stored, GError **error);
