/* Finds, among the files of a drop, the lists that name the lines and columns of a matrix without
 * IDs. */

#pragma once

#include "study/propose/dropped-files-private.h"

/* Attaches the lists of the fitting lengths to each such matrix, and reads it again. Of several
 * lists of one length it takes the one that the names of the files point to, and sets the matrix's
 * `advice` if they point to none or a list is lacking. */
void tf_drop_attach_lists(TfDrop *drop);
