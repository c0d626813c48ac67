#include "io/numbering.h"

#include "io/parse/cells.h"

TfNumbering
tf_numbering_from_name(const char *name)
{
  if (name && tf_cell_matches(name, "entrez|ncbi(?!.?tax)"))
    return TF_NUMBERING_ENTREZ;
  return name && tf_cell_matches(name, "(?<![a-z])rgd") ? TF_NUMBERING_RGD : TF_NUMBERING_UNKNOWN;
}
