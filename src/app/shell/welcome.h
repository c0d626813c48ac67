#pragma once

#include <adwaita.h>

/* What the window shows while no study is open. */
#define TF_TYPE_WELCOME (tf_welcome_get_type())
G_DECLARE_FINAL_TYPE(TfWelcome, tf_welcome, TF, WELCOME, AdwBin)
