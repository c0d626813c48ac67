#include "io/readers/evidence-codes-private.h"

#define ECO_PREFIX "ECO:"
#define MOST_TERMS 24

/* The first term of a code is its equivalent in ECO's gaf-eco-mapping.txt. The others are the
 * narrower terms that GO's references and pipelines use. ECO has over a thousand more. */
static const struct {
  const char *code;
  guint terms[MOST_TERMS];
} codes[] = {
    {"IEA", {501, 7669, 53,  203, 213, 248, 249,  251,  256,  259, 265,
             313, 322,  323, 363, 364, 366, 7322, 7826, 7829, 8006}},
    {"IDA", {314}},
    {"IPI", {353}},
    {"IBA", {318}},
    {"ISO", {266, 5544}},
    {"IMP", {315}},
    {"ISS", {250, 5546, 5610}},
    {"TAS", {304}},
    {"EXP", {269, 5543}},
    {"IGI", {316}},
    {"IEP", {270}},
    {"HTP", {6056}},
    {"HDA", {7005}},
    {"HMP", {7001}},
    {"HGI", {7003}},
    {"HEP", {7007}},
    {"IBD", {319}},
    {"IKR", {320}},
    {"IRD", {321}},
    {"ISA", {247, 31}},
    {"ISM", {255}},
    {"IGC", {317, 354}},
    {"RCA", {245}},
    {"NAS", {303, 5547}},
    {"IC", {305, 306}},
    {"ND", {307}},
};

const char *
tf_evidence_code_from_eco(const char *term)
{
  guint64 number;

  if (!g_str_has_prefix(term, ECO_PREFIX) ||
      !g_ascii_string_to_unsigned(term + strlen(ECO_PREFIX), 10, 1, G_MAXUINT, &number, NULL))
    return NULL;
  for (gsize i = 0; i < G_N_ELEMENTS(codes); i++)
    for (const guint *own = codes[i].terms; *own; own++)
      if (*own == number)
        return codes[i].code;
  return NULL;
}
