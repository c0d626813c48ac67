/* Shows the welcome page, with the recent studies, while no study is open. */

#pragma once

#include <adwaita.h>

#define TF_TYPE_WELCOME (tf_welcome_get_type())
G_DECLARE_FINAL_TYPE(TfWelcome, tf_welcome, TF, WELCOME, AdwBin)
