/* The vocabulary of headings, IDs and special cells. This file holds only data.
 *
 * A heading is matched as lower-case words: "avg_log2FC" becomes "avg log 2 fc". A pattern matches
 * whole words, and each space in it is optional. */

#include "config.h"

#include "io/vocabulary/words-private.h"

#include <glib/gi18n.h>

/* Where several match, the word that ends last decides, since "gene set" names sets. */
const TfEntityWords tf_entity_words[] = {
    {TF_ENTITY_PAPER,
     "pmids?|pub med(s| ids?)?|publications?|papers?|articles?|references?( ids?)?$|"
     "citations?|doi"},
    {TF_ENTITY_TERM,
     "terms?|gos?|go (ids?|terms?)|gene ontology|ontology|path ways?|domains?|diseases?( ids?)?|"
     "disorders?|phenotypes?|traits?|hpo|omim|mim|annotations?|categor(y|ies)|class(es)?|"
     "(gene )?sets?|signatures?|complex(es)?|famil(y|ies)|pfams?|inter pro|kegg|ko|reactome|ec|"
     "process(es)?|functions?|components?|compartments?|locali[sz]ations?|modules?|keywords?|"
     "indications?|side effects?|concepts?"},
    {TF_ENTITY_SAMPLE,
     "samples?|tissues?|organs?|conditions?|treatments?|cell (lines?|types?)|cells?|"
     "clusters?|runs?|patients?|donors?|subjects?|strains?|stages?|time points?|"
     "experiments?|contrasts?|comparisons?|cancers?|models?|dep map|brain regions?"},
    {TF_ENTITY_CHEMICAL,
     "drugs?|\\w*chemicals?|compounds?|molecules?|ligands?|metabolites?|cid|pub chem"},
    {TF_ENTITY_GENE,
     "(genes?|gene (ids?|names?|symbols?)|proteins?|protein groups?|symbols?|entrez( genes?)?( "
     "ids?)?|"
     "ensembl|uni prot( kb)?|swiss prot|hgnc|hugo|orfs?|loc(us|i)|transcripts?|isoforms?|"
     "probes?( sets?)?( ids?)?|tfs?|regulators?|mi rnas?|kinases?|substrates?|receptors?|markers?|"
     "baits?|preys?|interactors?|participants?|partners?|entit(y|ies)|subunits?|members?|targets?|"
     "entry|query|ortholog(ue)?s?|core enrichment|leading edge|intersections?)[ab]?"},
    {TF_ENTITY_ANY,
     "(ids?|identifiers?|accessions?|acc|names?|sources?|from|to|nodes?|rows?|columns?|"
     "col|features?|items?|objects?|var|variables?|taxon|tax "
     "ids?)[ab]?|^(time|hours?|min(utes)?|days?|m z|ppm|wave length|dose)"},
    {0},
};

/* The first row that matches decides. Rows of one meaning stand in the order of preference. */
const TfMeaningWords tf_meaning_words[] = {
    {TF_HEADING_QUALIFIER, "qualifiers?|^(is )?negat(ed|ion|ive)$|^not$"},
    {TF_HEADING_DECOY, "^(reverse|decoy|(potential )?contaminant|only identified by site)$"},
    {TF_HEADING_TAXON, "tax(on(omy)?)?( ids?)?|organisms?|species"},
    {TF_HEADING_LINK_KIND,
     "^((shared )?(interaction|relation(ship)?|edge|link)( type)?|type|predicate)$"},
    {TF_HEADING_ADJUSTED_P_VALUE,
     "p adj(ust(ed)?)?|adj(usted)? p( val(ue)?)?|p val(ue)?s? adj(usted)?|fdr|"
     "q val(ue)?s?|^q$|bonferroni|benjamini|fwer"},
    {TF_HEADING_P_VALUE, "p val(ue)?s?|^p$|e val(ue)?|^pep$|^s value$"},
    {TF_HEADING_STATISTIC,
     "^(lfc se|se|sem|sd|std( dev| err(or)?)?|stat(istic)?|test stat|t|b|f|lr|rank|index|base "
     "mean.*|"
     "ave expr|log cpm|pct [12]|year.*|version|rmse|iso pct|coverage|conf (lo|hi)|gweight|gorder|"
     "significant|selected|suid|value [12]|gc( content)?|calc p i|size)$|"
     "^(number|num|nof|no|n) (of )?(pub "
     "meds?|pmids?|snps?|papers?|sources?|references?|proteins?|genes?|"
     "exons?|psms?|isoforms?|sg "
     "rnas?|sequences?|variants?.*|diseases?.*|chemicals?|pairs|.*peptides?.*)|peptides?|psms?|"
     "sequence coverage|"
     "mol weight|molecular weight|^(mw|mass|aas)|fpkm conf|(min|max) conc|(gene|bg) ratio|"
     "(set|term|query|domain|intersection) size|(neg|pos) (rank|score|goodsgrna)|"
     "(gene|transcript|protein|evidence|reference|organism|interaction|pub med|paper) "
     "counts?|z$|rank$|^sg rnas?$|^(num|dsi|dpi|ei)$|protein "
     "probability"},
    {TF_HEADING_POSITION,
     "^((gene|transcript|tx|exon|cds|chrom|chr|peak|protein|sequence|seq|eff|effective|exonic|"
     "genomic) )?"
     "(start|end|stop|begin|position|pos|lengths?|len|width|(?<=protein\\x20)size)( "
     "(position|pos|bp|aa|kb))*$|"
     "^(chr|chrom|chromosome( scaffold)?( name)?|seq names?|contig|scaffold|strand|coordinates?|"
     "genomic coordinate|cytoband|map location|band|distance to tss|copies)$"},
    {TF_HEADING_FOLD_CHANGE, "log (2|10)? (fc|fold( change)?|ratio)|l 2? fc"},
    {TF_HEADING_FOLD_CHANGE, "fold change"},
    {TF_HEADING_EFFECT, "fc"},
    {TF_HEADING_EFFECT, "beta$|effect size|^(estimate|coef(ficient)?)$"},
    {TF_HEADING_ABUNDANCE, "(max )?lfq"},
    {TF_HEADING_ABUNDANCE, "reporter intensity corrected"},
    {TF_HEADING_ABUNDANCE, "^ratio [hm] [lm] normalized"},
    {TF_HEADING_ABUNDANCE, "abundances? normali[sz]ed"},
    {TF_HEADING_STATISTIC,
     "^ratio [hm] [lm] (variability|count|iso count|type)|intensity count|"
     "abundances? (count|ratio|grouped)|(unique|total) (intensity|spectral count)"},
    {TF_HEADING_ABUNDANCE, "fraction total reads|relative abundance"},
    {TF_HEADING_ABUNDANCE, "n tpm"},
    {TF_HEADING_ABUNDANCE, "tpm"},
    {TF_HEADING_ABUNDANCE, "fpkm uq"},
    {TF_HEADING_ABUNDANCE, "[fr]pkm"},
    {TF_HEADING_ABUNDANCE, "cpm"},
    {TF_HEADING_ABUNDANCE, "intensit(y|ies)"},
    {TF_HEADING_ABUNDANCE, "abundances?"},
    {TF_HEADING_ABUNDANCE, "i baq"},
    {TF_HEADING_ABUNDANCE, "^ratio [hm] [lm]"},
    {TF_HEADING_EFFECT, "^ratio"},
    {TF_HEADING_ABUNDANCE, "(spectral|ms ms) counts?"},
    {TF_HEADING_ABUNDANCE, "norm(ali[sz]ed)? counts?"},
    {TF_HEADING_ABUNDANCE, "counts?|reads|^unstranded$"},
    {TF_HEADING_ABUNDANCE, "^stranded first$"},
    {TF_HEADING_ABUNDANCE, "^stranded second$"},
    {TF_HEADING_WEIGHT, "^(combined|overall|total) scores?$"},
    {TF_HEADING_QUANTITY, "(p|log|ln)? ((ic|ec|gi|ac|ld) 50|k[di])|p chembl|kiba|affinity"},
    {TF_HEADING_QUANTITY,
     "auc|response|viability|inhibition|fitness|growth|expression|rating|measurement"},
    {TF_HEADING_WEIGHT, "weights?|scores?|confidence|similarity|strength"},
    {TF_HEADING_WEIGHT,
     "correlation|corr?|pearson|spearman|rho|pcc|^r$|probability|importance|^mor$|"
     "^p (int|interaction)$"},
    {TF_HEADING_VALUE, "^(values?|val)$"},
    {TF_HEADING_REMARK,
     "evidences?|eco|dates?|status|reviewed|reliability|comments?|notes?|remarks?|urls?|links?$|"
     "methods?|systems?|aspect|name space|go domain|definition|frequency|onset|sex|modifier|"
     "bio curation|curators?|annotator|authors?|journal|title|sequences?|smiles|in ch i( key)?|"
     "check sum|md 5|with|extension|effect|mechanism|direction|direct|mode|actions?|units?|"
     "assigned by|data (base|set|source)[ab]?$|(source )?db$|provider|bio type|throughput|sentence|"
     "fasta headers?|\\w+\\x20sources?$|(?<!cell\\x20)types?[ab]?|seed ortholog|class code|nearest "
     "ref|tss id|"
     "(curve|result|assay) id|gid|max annot lvl|egg nog ogs|brite"},
    {0},
};

const char tf_label_words[] = "symbols?|names?|descriptions?|labels?|hugo|gene title";
const char tf_synonym_words[] =
    "synonyms?|syn|nick names?|alias(es)?|prev(ious)?|secondary|alt(ernat(iv)?e)?";
const char tf_target_words[] = "targets?|substrates?|preys?|partners?|interacts with|regulated";
const char tf_id_words[] = "(ids?|identifiers?|accessions?|acc|entrez|gene id|pmids?|cid)[ab]?";

/* Two headings that differ only by such a pair of words name the ends of a link. */
const char *const tf_end_words[][2] = {
    {"source", "target"},
    {"from", "to"},
    {"bait", "prey"},
    {"1", "2"},
    {"a", "b"},
    {"x", "y"},
    {"i", "j"},
    {"u", "v"},
    {"first", "second"},
    {"left", "right"},
    {"head", "tail"},
    {"tf", "target"},
    {"tf", "gene"},
    {"regulator", "target"},
    {"ligand", "receptor"},
    {"query", "array"},
    {"subject", "object"},
    {0},
};

/* The first row that matches decides. Among terms, an earlier kind is the likelier partner. */
const TfIdKind tf_id_kinds[] = {
    {"go", "GO:\\d{7}", NULL, TF_ENTITY_TERM, N_("GO term"), N_("GO terms")},
    {"ensembl-gene", "ENS[A-Z]{0,4}G\\d+", "(?i:Ensembl):", TF_ENTITY_GENE, N_("Gene"),
     N_("Ensembl genes")},
    {"dictybase", "DDB_G\\d{7}", "dictyBase:", TF_ENTITY_GENE, N_("Gene"), N_("Gene IDs")},
    {"mgi", "MGI:\\d+", "MGI:", TF_ENTITY_GENE, N_("Gene"), N_("Gene IDs")},
    {"gene",
     "FBgn\\d+|WBGene\\d+|(?:HGNC|RGD|Xenbase):\\d+|ZDB-GENE-[-\\d]+|AT[1-5CM]G\\d{5}|"
     "Y[A-P][LR]\\d{3}[CW](?:-[A-Z])?|S\\d{9}|SP[ABC][A-Z\\d]+\\.\\d\\dc?",
     "(?:FB|WB|ZFIN|TAIR|SGD|PomBase):", TF_ENTITY_GENE, N_("Gene"), N_("Gene IDs")},
    {"entrez", "(?i:GeneID|NCBI_?Gene|Entrez(?:Gene)?):\\d+", NULL, TF_ENTITY_GENE, N_("Gene"),
     N_("NCBI genes")},
    {"ensembl-transcript", "ENS[A-Z]{0,4}T\\d+", "(?i:Ensembl):", TF_ENTITY_GENE, N_("Transcript"),
     N_("Ensembl transcripts")},
    {"refseq-transcript", "[NX][MR]_\\d+", "RefSeq:", TF_ENTITY_GENE, N_("Transcript"),
     N_("RefSeq transcripts")},
    {"ensembl-protein", "ENS[A-Z]{0,4}P\\d+", "\\d+\\.|(?i:Ensembl):", TF_ENTITY_GENE,
     N_("Protein"), N_("Ensembl proteins")},
    {"refseq-protein", "[NXYW]P_\\d+", "RefSeq:", TF_ENTITY_GENE, N_("Protein"),
     N_("RefSeq proteins")},
    /* Some families of gene symbols, such as P2RY12, B3GAT1 and H2BC21, look like accessions. */
    {"uniprot",
     "(?!P2R[XY]|B[34]G[AN]|H2[AB][CW]\\d|H2A[CFZ][BPY]|E2F\\dP|N6AMT|R3H(?:CC|DM)|M6PRP|C\\dORF)"
     "(?:[OPQ]\\d[A-Z\\d]{3}\\d|[A-NR-Z]\\d(?:[A-Z][A-Z\\d]{2}\\d){1,2})",
     "(?i:UniProt(?:KB)?):", TF_ENTITY_GENE, N_("Protein"), N_("UniProt accessions")},
    {"probe", "[-\\w/]+_at|ILMN_\\d+|A_\\d\\d_P\\d+|cg\\d{8}", NULL, TF_ENTITY_GENE, N_("Probe"),
     N_("Probes")},
    {"phenotype", "(?:HP|MP|ZP|DDPHENO|FYPO|WBPhenotype|APO|FBcv):\\d+", NULL, TF_ENTITY_TERM,
     N_("Phenotype"), N_("Phenotypes")},
    {"disease", "(?:DOID|MONDO|OMIM|ORPHA|DECIPHER|EFO|Orphanet)[:_]\\d+|C\\d{7}",
     "(?i:umls):", TF_ENTITY_TERM, N_("Disease"), N_("Diseases")},
    {"reactome", "R-[A-Z]{3}-\\d+", "(?i:Reactome|REAC):", TF_ENTITY_TERM, N_("Pathway"),
     N_("Reactome pathways")},
    {"pfam", "PF\\d{5}", "(?i:Pfam):", TF_ENTITY_TERM, N_("Domain"), N_("Pfam domains")},
    {"interpro", "IPR\\d{6}", "(?i:InterPro):", TF_ENTITY_TERM, N_("Domain"),
     N_("InterPro entries")},
    {"pathway",
     "(?:ko|map|hsa|mmu|rno|dre|dme|cel|sce|spo|ath|ddi|eco|osa)\\d{5}|path:[a-z]{2,4}\\d{5}|"
     "WP\\d+",
     "path:", TF_ENTITY_TERM, N_("Pathway"), N_("Pathways")},
    {"kegg-orthology", "K\\d{5}", "ko:", TF_ENTITY_TERM, N_("Orthology group"),
     N_("KEGG orthology groups")},
    {"term",
     "(?:PO|UBERON|CL|BTO|MESH|FBbt|WBbt|ZFA|TO):[A-Z]?\\d{6,9}|PTHR\\d{5}(?::SF\\d+)?|EC:\\d+(?:"
     "\\.[-n\\d]+){3}",
     NULL, TF_ENTITY_TERM, N_("Term"), N_("Terms")},
    {"pubchem", "CID:?\\d+", NULL, TF_ENTITY_CHEMICAL, N_("Chemical"), N_("PubChem compounds")},
    {"chemical", "CHEBI:\\d+|CHEMBL\\d+|DB\\d{5}|HMDB\\d+",
     "(?i:chembl|drugbank):", TF_ENTITY_CHEMICAL, N_("Chemical"), N_("Chemicals")},
    {"kegg-drug", "D\\d{5}", "dr:", TF_ENTITY_CHEMICAL, N_("Drug"), N_("Drugs")},
    {"pubmed", "(?i:PMID|PubMed)[:_ ]?\\d+", NULL, TF_ENTITY_PAPER, N_("Publication"),
     N_("Publications")},
    {"paper", "PMC\\d+|FBrf\\d+|WBPaper\\d+|ZDB-PUB-[-\\d]+|GO_REF:\\d+", NULL, TF_ENTITY_PAPER,
     N_("Publication"), N_("Publications")},
    {"cell-line", "ACH-\\d{6}|SIDM\\d{5}|CVCL_\\w{4}", NULL, TF_ENTITY_SAMPLE, N_("Cell line"),
     N_("Cell lines")},
    {"sample", "(?:GSM|[SED]RR)\\d+\\S*|TCGA-\\w\\w-\\w{4}\\S*", NULL, TF_ENTITY_SAMPLE,
     N_("Sample"), N_("Samples")},
    {"barcode", "[ACGT]{12,20}", NULL, TF_ENTITY_SAMPLE, N_("Cell"), N_("Cell barcodes")},
    {"evidence",
     "ECO:\\d{7}|EXP|IDA|IPI|IMP|IGI|IEP|HTP|HDA|HMP|HGI|HEP|IBA|IBD|IKR|IRD|ISS|ISO|ISA|ISM|IGC|"
     "RCA|TAS|NAS|IEA|PCS",
     NULL, TF_ENTITY_NONE, NULL, N_("Evidence codes")},
    {"relation", "(?:RO|BFO|MI):\\d+(?:\\(.*\\))?", "psi-mi:", TF_ENTITY_NONE, NULL,
     N_("Kinds of link")},
    {"taxon", "(?i:taxon|taxid|NCBITaxon):\\d+", NULL, TF_ENTITY_NONE, NULL, N_("Species")},
    {"checksum", "[0-9a-fA-F]{32,64}", NULL, TF_ENTITY_NONE, NULL, N_("Checksums")},
    {"address", "(?:https?|ftp)://\\S+", NULL, TF_ENTITY_NONE, NULL, N_("Web addresses")},
    {"date", "\\d{4}-\\d\\d-\\d\\d(?:[ T][\\d:]+)?|\\d\\d?[-/]\\d\\d?[-/]\\d{4}", NULL,
     TF_ENTITY_NONE, NULL, N_("Dates")},
    {"position", "chr(?:\\d+|[XYM]|[IVX]+)|[-+]", NULL, TF_ENTITY_NONE, NULL, N_("Positions")},
    {0},
};

/* These are matched with their case, since "nan" and "na" are genes of the fly. */
static const char *const no_id_words[] = {"NA", "NaN", "NULL", "null", "None", "none",
                                          ".",  "\\N", "<NA>", "n/a",  NULL};
/* The others are matched in any case. */
static const char *const total_words[] = {"total", "totals", "grand total", NULL};
static const char *const counter_words[] = {
    "__no_feature", "__ambiguous",    "__too_low_aqual", "__not_aligned", "__alignment_not_unique",
    "no_feature",   "ambiguous",      "too_low_aqual",   "not_aligned",   "alignment_not_unique",
    "n_unmapped",   "n_multimapping", "n_nofeature",     "n_ambiguous",   NULL,
};
static const char *const sample_trait_words[] = {"label",  "labels",    "class", "group",
                                                 "groups", "condition", "batch", "eweight",
                                                 "eorder", "aid",       NULL};

const char *const *const tf_cell_words[TF_N_WORDS] = {no_id_words, total_words, counter_words,
                                                      sample_trait_words};

/* A qualifier that is one of these, or that has "NOT" as a word, denies its link. */
const char *const tf_negation_words[] = {"not",  "not detected", "negative", "negated",
                                         "true", "yes",          NULL};

/* A heading names a type by its last words before any filler. The first row that matches
 * decides. */
const TfTypeWords tf_type_words[] = {
    {N_("GO term"), "gos?( terms?)?|gene ontology"},
    {N_("Gene set"), "gene sets?"},
    {N_("Gene"), "genes?|^symbols?|(approved|official) symbol|entrez|hgnc|hugo|orfs?|locus( tag)?"},
    {N_("Transcript"), "transcripts?|isoforms?"},
    {N_("Protein"), "proteins?( groups?)?|uni prot( kb)?|swiss prot|^entry"},
    {N_("Probe"), "probes?( sets?)?"},
    {N_("Publication"), "pmids?|pub med|publications?"},
    {N_("Disease"), "diseases?|omim"},
    {N_("Phenotype"), "phenotypes?|hpo( terms?)?"},
    {N_("Pathway"), "path ways?|reactome"},
    {N_("Domain"), "domains?|pfams?|inter pro"},
    {N_("Complex"), "complex(es)?"},
    {N_("Drug"), "drugs?|drug bank"},
    {N_("Chemical"), "chemicals?|pub chem|cid"},
    {N_("Cell line"), "cell lines?|dep map"},
    {N_("Sample"), "samples?"},
    {0},
};

/* These words at the end of a heading say nothing about its objects. */
const char tf_filler_words[] = "ids?|identifiers?|accessions?|acc|ac|names?|symbols?|stable|"
                               "version|primary|ref|list|[ab]|\\d+";
/* Nor does a heading that is only one of these. */
const char tf_vague_words[] =
    "sources?|targets?|from|to|nodes?|rows?|columns?|cols?|index|keys?|"
    "values?|x|v|var|unnamed|query|labels?|(row|col)names|"
    "test|tracking|hybridization|composite element|descriptions?|results?|data|table";

const TfTypeSign tf_type_signs[] = {
    {N_("Cell line"),
     "^(A549|A375|MCF-?7|HCT-?116|HT-?29|K-?562|HeLa|HELA|Hep[Gg]2|HEPG2|HL-?60|T-?47D|SW620|U2OS|"
     "DU-?145)$",
     0, 2},
    /* The other drugs of a screen mostly go by the codes of their makers. */
    {N_("Drug"),
     "^[A-Za-z]{3,}(ib|mab|platin|taxel|mycin|rubicin|stat|tecan|abine|poside|limus|trexate)$",
     0.15, 1},
    {0},
};
