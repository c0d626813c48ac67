#include "evaluate/quality.h"
