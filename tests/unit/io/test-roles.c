/* The roles that the columns of a table are given, with a small table for each shape. */

#include "support/reading.h"
#include "support/scratch.h"

static const TfReadingCase exports[] = {
    {"symbol-renames-id",
     "entrez_id\tsymbol\ttrait_id\ttrait_name\n"
     "11\tabc1\tMP:0000101\tshort tail\n"
     "11\tabc1\tMP:0000102\tpale coat\n"
     "25\tdef2\tMP:0000101\tshort tail\n",
     "edge-list: 11<abc1> MP:0000101<short tail>=1 MP:0000102<pale coat>=1; 25<def2> "
     "MP:0000101<short tail>=1",
     "", NULL},
    {"no-header",
     "AT1G00010\tabc1\tlocus:7\tF\tbinds zinc\tGO:0000101\tIDA\n"
     "AT1G00010\tabc1\tlocus:7\tP\tgrowth\tGO:0000102\tIEA\n"
     "AT1G00020\t\tlocus:9\tF\tbinds zinc\tGO:0000101\tIDA\n"
     "AT1G00030\tghi3\tlocus:4\tP\tgrowth\tGO:0000102\tIMP\n"
     "AT1G00030\tghi3\tlocus:4\tF\tbinds zinc\tGO:0000101\tIMP\n",
     "edge-list: AT1G00010<abc1> GO:0000101<binds zinc>=1 GO:0000102<growth>=1; AT1G00020 "
     "GO:0000101<binds zinc>=1; AT1G00030<ghi3> GO:0000101<binds zinc>=1 GO:0000102<growth>=1",
     "", NULL},
    {"constant-is-no-side",
     "protein\tstate\tdomain\n"
     "p1\tcurated\tPF00001\n"
     "p1\tcurated\tPF00002\n"
     "p2\tcurated\tPF00001\n",
     "edge-list: p1 PF00001=1 PF00002=1; p2 PF00001=1", "", NULL},
    {"constant-names-one-list",
     "a1\tapoptosis\n"
     "b2\tapoptosis\n"
     "c3\tapoptosis\n",
     "edge-list: a1 apoptosis=1; b2 apoptosis=1; c3 apoptosis=1", "", NULL},
    {"species-first",
     "#tax_id\tGeneID\tPubMed_ID\n"
     "7227\t31\t1500001\n"
     "7227\t31\t1500002\n"
     "6239\t42\t1500001\n",
     "edge-list: 31 1500001=1 1500002=1; 42 1500001=1", "several species", NULL},
    {"species-first-without-header",
     "7227\t31\t1500001\n"
     "7227\t31\t1500002\n"
     "7227\t32\t1500002\n"
     "7227\t33\t1500003\n"
     "7227\t33\t1500001\n",
     "edge-list: 31 1500001=1 1500002=1; 32 1500002=1; 33 1500001=1 1500003=1", "", NULL},
    {"header-among-comments",
     "# Fields:\n"
     "# DrugName\tDrugID\tDisease\tPubMedIDs\n"
     "#\n"
     "aspirin\tD1\tpain\t1|2\n"
     "aspirin\tD1\tfever\t3\n"
     "codeine\tD2\tpain\t4\n",
     "edge-list: aspirin pain=1 fever=1; codeine pain=1", NULL, NULL},
    {"spelled-tabs",
     "#Format: gene-id<tab>gene-symbol<tab>term-id\n"
     "11\tabc1\tHP:0000101\n"
     "11\tabc1\tHP:0000102\n"
     "25\tdef2\tHP:0000101\n",
     "edge-list: 11<abc1> HP:0000101=1 HP:0000102=1; 25<def2> HP:0000101=1", "", NULL},
    {"names-in-a-remark",
     "#Format: tax_id GeneID PubMed_ID (tabs separate "
     "them)\n7227\t31\t1500001\n7227\t31\t1500002\n7227\t42\t1500001\n",
     "edge-list: 31 1500001=1 1500002=1; 42 1500001=1", "", NULL},
    {"several-readings",
     "Entry\tLength\tPfam\tGO IDs\n"
     "p1\t310\tPF00001\tGO:0000101; GO:0000102\n"
     "p2\t95\tPF00001\tGO:0000101\n"
     "p3\t512\tPF00002\tGO:0000102\n",
     "edge-list: p1 GO:0000101=1 GO:0000102=1; p2 GO:0000101=1; p3 GO:0000102=1",
     "could also be read as: Entry × Pfam.", NULL},
    {"domain-hits",
     "q1\t0cc175b9c0f1b6a831c399e269772661\t412\tPF00001\t5\t80\t2.5E-31\n"
     "q1\t0cc175b9c0f1b6a831c399e269772661\t412\tPF00002\t90\t170\t1.0E-12\n"
     "q2\t92eb5ffee6ae2fec3ad71c777531578f\t233\tPF00001\t9\t85\t4.1E-40\n"
     "q2\t92eb5ffee6ae2fec3ad71c777531578f\t233\tPF00003\t99\t200\t7.7E-15\n",
     "edge-list: q1 PF00001=1 PF00002=1; q2 PF00001=1 PF00003=1", NULL, NULL},
    {"not-under-a-heading",
     "gene\tterm\tqualifier\n"
     "a\tt1\t\n"
     "a\tt2\tNOT|enables\n"
     "b\tt1\tenables\n",
     "edge-list: a t1=1; b t1=1", "does NOT hold", NULL},
    {"not-without-a-header",
     "a1\tGO:0000101\tIDA\t\n"
     "a1\tGO:0000102\tIDA\tNOT\n"
     "b2\tGO:0000101\tIMP\t\n",
     "edge-list: a1 GO:0000101=1; b2 GO:0000101=1", "does NOT hold", NULL},
    {"not-as-a-synonym",
     "gene\tsynonyms\tterm\n"
     "NR4A2\tNOT\tt1\n"
     "NR4A2\tNOT\tt2\n"
     "ATM\tTEL1\tt1\n",
     "edge-list: NR4A2 t1=1 t2=1; ATM t1=1", "", NULL},
    {"na-among-accessions",
     "gene,go\n"
     "a,GO:0000101\n"
     "b,NA\n"
     "c,GO:0000101\n",
     "edge-list: a GO:0000101=1; c GO:0000101=1", "lacks an ID", NULL},
    {"na-as-a-gene",
     "NA,GO:0000101\n"
     "HA,GO:0000101\n",
     "edge-list: NA GO:0000101=1; HA GO:0000101=1", "was kept", NULL},
    {"members-in-numbered-columns",
     "complex\tprotein_1\tprotein_2\tprotein_3\tcurator\n"
     "c1\tp1\tp2\tp3\tx\n"
     "c2\tp2\tp4\t\ty\n",
     "edge-list: c1 p1=1 p2=1 p3=1; c2 p2=1 p4=1", NULL, NULL},
    {0},
};

static const TfReadingCase values[] = {
    {"score-beside-a-count",
     "geneId\tdiseaseId\tdiseaseName\tnofPmids\tscore\n"
     "11\tC0000001\tgout\t12\t0.3\n"
     "11\tC0000002\tacne\t3\t0.6\n"
     "25\tC0000001\tgout\t7\t0.9\n",
     "edge-list: 11 C0000001<gout>=0.3 C0000002<acne>=0.6; 25 C0000001<gout>=0.9", "", NULL},
    {"p-value-is-no-weight",
     "gene_a\tgene_b\tp.value\n"
     "a\tb\t0.001\n"
     "a\tc\t0.02\n"
     "d\tb\t0.0003\n",
     "edge-list: a b=1 c=1; d b=1", "Column 3", NULL},
    {"correlation-after-p-value",
     "gene_a\tgene_b\tFDR\trho\n"
     "a\tb\t0.001\t0.8\n"
     "a\tc\t0.02\t0.4\n"
     "d\tb\t0.0003\t0.9\n",
     "edge-list: a b=0.8 c=0.4; d b=0.9", "", NULL},
    {"long-table",
     "Gene\tGene name\tCell type\tUnit\tValue\n"
     "E1\tabc1\tB cell\tTPM\t3.5\n"
     "E1\tabc1\tT cell\tTPM\t7\n"
     "E2\tdef2\tB cell\tTPM\t1.5\n"
     "E2\tdef2\tT cell\tTPM\t2\n",
     "edge-list: E1<abc1> B cell=3.5 T cell=7; E2<def2> B cell=1.5 T cell=2", "", NULL},
    {"score-with-gaps",
     "drug\tdisease\tevidence\tinference score\n"
     "d1\tgout\tcurated\t\n"
     "d1\tacne\t\t4.5\n"
     "d2\tgout\t\t8.5\n",
     "edge-list: d1 gout=1 acne=1; d2 gout=1", "weighted by inference score", NULL},
    {"concentration", "drug\ttarget\tKd (nM)\nd1\ta\t3.5\nd1\tb\t9000\nd2\ta\t40\n",
     "edge-list: d1 a=3.5 b=9000; d2 a=40", "could also be read as: drug × target.", NULL},
    {"yes-and-no",
     "protA\tprotB\tinteraction\n"
     "a\tb\tYES\n"
     "a\tc\tNO\n"
     "d\tb\tYES\n",
     "edge-list: a b=1; d b=1", "", NULL},
    {"markers",
     "\tp_val\tavg_log2FC\tcluster\tgene\n"
     "abc1\t0.001\t1.5\t0\tabc1\n"
     "def2\t0.002\t2.5\t0\tdef2\n"
     "ghi3\t0.001\t0.5\t0\tghi3\n"
     "abc1.1\t0.003\t0.75\t1\tabc1\n"
     "jkl4\t0.001\t3\t1\tjkl4\n",
     "edge-list: abc1 0=1.5 1=0.75; def2 0=2.5; ghi3 0=0.5; jkl4 1=3", NULL, NULL},
    {0},
};

static const TfReadingCase networks[] = {
    {"class-between-the-ends",
     "NAMEA,TYPEA,NAMEB,TYPEB\n"
     "a1,protein,b2,protein\n"
     "a1,protein,c3,complex\n"
     "b2,protein,c3,complex\n",
     "edge-list: a1 b2=1 c3=1; b2 a1=1 c3=1; c3 a1=1 b2=1", "", "'network': 1"},
    {"two-names-for-each-end",
     "A_HUMAN\t216\tB_HUMAN\t3679\t0.5\tin vivo\n"
     "A_HUMAN\t216\tC_HUMAN\t71\t0.75\tin vitro\n"
     "B_HUMAN\t3679\tC_HUMAN\t71\t0.25\tin vivo\n",
     "edge-list: A_HUMAN B_HUMAN=0.5 C_HUMAN=0.75; B_HUMAN A_HUMAN=0.5 C_HUMAN=0.25; C_HUMAN "
     "A_HUMAN=0.75 B_HUMAN=0.25",
     "", "'network': 1"},
    {"both-ends-in-a-cell",
     "SUID,interaction,name,weight\n"
     "71,pp,a1 (pp) b2,0.5\n"
     "72,pp,b2 (pp) c3,2\n",
     "edge-list: a1 b2=0.5; b2 a1=0.5 c3=2; c3 b2=2", "", "'network': 1"},
    {"letters-as-headings",
     "a,b\n"
     "TP53,MDM2\n"
     "TP53,ATM\n",
     "edge-list: TP53 MDM2=1 ATM=1; MDM2 TP53=1; ATM TP53=1", "", "'network': 1"},
    {"attributes-are-no-nodes",
     "a1\tactivates\tb2\tPMID:1\n"
     "b2\tinhibits\tc3\tPMID:2\n"
     "a1\tactivates\tc3\tPMID:3\n",
     "edge-list: a1 b2=1 c3=1; b2 a1=1 c3=1; c3 a1=1 b2=1", NULL, "'network': 1"},
    {0},
};

static const TfReadingCase cells[] = {
    {"commas",
     "pathway\tgenes\n"
     "p1\tTP53, MDM2, CDK4\n"
     "p2\tMDM2, RB1\n",
     "edge-list: p1 TP53=1 MDM2=1 CDK4=1; p2 MDM2=1 RB1=1", "several IDs", NULL},
    {"semicolons",
     "pathway\tgenes\n"
     "p1\tTP53;MDM2;CDK4\n"
     "p2\tMDM2;RB1\n",
     "edge-list: p1 TP53=1 MDM2=1 CDK4=1; p2 MDM2=1 RB1=1", "several IDs", NULL},
    {"bars",
     "pathway\tgenes\n"
     "p1\tTP53|MDM2|CDK4\n"
     "p2\tMDM2|RB1\n",
     "edge-list: p1 TP53=1 MDM2=1 CDK4=1; p2 MDM2=1 RB1=1", "several IDs", NULL},
    {"slashes",
     "pathway\tgenes\n"
     "p1\tTP53/MDM2/CDK4\n"
     "p2\tMDM2/RB1\n",
     "edge-list: p1 TP53=1 MDM2=1 CDK4=1; p2 MDM2=1 RB1=1", "several IDs", NULL},
    {"spaces",
     "pathway\tgenes\n"
     "p1\tTP53 MDM2 CDK4\n"
     "p2\tMDM2 RB1\n",
     "edge-list: p1 TP53=1 MDM2=1 CDK4=1; p2 MDM2=1 RB1=1", "several IDs", NULL},
    {"python",
     "pathway\tgenes\n"
     "p1\t['TP53', 'MDM2', 'CDK4']\n"
     "p2\t['MDM2', 'RB1']\n",
     "edge-list: p1 TP53=1 MDM2=1 CDK4=1; p2 MDM2=1 RB1=1", "several IDs", NULL},
    {"r",
     "pathway\tgenes\n"
     "p1\tc(\"TP53\", \"MDM2\", \"CDK4\")\n"
     "p2\tc(\"MDM2\", \"RB1\")\n",
     "edge-list: p1 TP53=1 MDM2=1 CDK4=1; p2 MDM2=1 RB1=1", "several IDs", NULL},
    {"wrapped",
     "Entry\tGO\n"
     "p1\trepair, fast [GO:0000101]; growth [GO:0000102]\n"
     "p2\tgrowth [GO:0000102]\n",
     "edge-list: p1 GO:0000101<repair, fast>=1 GO:0000102<growth>=1; p2 GO:0000102<growth>=1",
     "several IDs", NULL},
    {"numbers",
     "complex\tEntrez IDs\n"
     "c1\t604;9759;77\n"
     "c2\t604\n"
     "c3\t77;12\n",
     "edge-list: c1 604=1 9759=1 77=1; c2 604=1; c3 77=1 12=1", "several IDs", NULL},
    {"lists-of-ids",
     "genes\tpathway\n"
     "TP53;MDM2;RB1\tp1\n"
     "MDM2;CDK4\tp2\n",
     "edge-list: TP53 p1=1; MDM2 p1=1 p2=1; RB1 p1=1; CDK4 p2=1", NULL, NULL},
    {"names-stay-whole",
     "drug\taction\n"
     "d1\tAnesthetics, General\n"
     "d1\tAnesthetics\n"
     "d2\tAnesthetics, Local\n"
     "d2\tCentral Nervous System Agents\n"
     "d3\tAnesthetics, General\n",
     "edge-list: d1 Anesthetics, General=1 Anesthetics=1; d2 Anesthetics, Local=1 Central Nervous "
     "System Agents=1; d3 Anesthetics, General=1",
     "", NULL},
    {"parts-are-no-list",
     "gene\ts1\ts2\n"
     "TP53|7157\t1.5\t2\n"
     "ATM|472\t3\t4\n",
     "matrix: TP53|7157 s1=1.5 s2=2; ATM|472 s1=3 s2=4", "", NULL},
    {0},
};

static const TfReadingCase lists[] = {
    {"gene-then-terms",
     "a1\tGO:0000101\n"
     "b2\tGO:0000101\tGO:0000102\tGO:0000103\n"
     "c3\tGO:0000103\tGO:0000102\tGO:0000101\n"
     "d4\tGO:0000102\tGO:0000103\tGO:0000101\n",
     "edge-list: a1 GO:0000101=1; b2 GO:0000101=1 GO:0000102=1 GO:0000103=1; c3 GO:0000101=1 "
     "GO:0000102=1 GO:0000103=1; d4 GO:0000101=1 GO:0000102=1 GO:0000103=1",
     "", NULL},
    {"undescribed.gmt",
     "s1\ta1\tb2\tc3\n"
     "s2\tc3\ta1\n",
     "edge-list: a1 s1=1 s2=1; b2 s1=1; c3 s1=1 s2=1", "", NULL},
    {"line", "TP53; MDM2; CDK4\n", "id-list: TP53 line=1; MDM2 line=1; CDK4 line=1",
     "a list of IDs", NULL},
    {"side-by-side",
     "early_1,late_2\n"
     "TP53,RB1\n"
     "MDM2,TP53\n"
     "CDK4,\n",
     "id-list: TP53 early_1=1 late_2=1; RB1 late_2=1; MDM2 early_1=1; CDK4 early_1=1", "", NULL},
    {"described.gmx",
     "set1\tset2\n"
     "about one\tabout two\n"
     "TP53\tRB1\n"
     "MDM2\t\n",
     "id-list: TP53 set1=1; RB1 set2=1; MDM2 set1=1", "", NULL},
    {"regions",
     "gene\tchr\tstart\tend\n"
     "a1\t1\t100\t200\n"
     "b2\tX\t300\t900\n",
     "id-list: a1 regions=1; b2 regions=1", NULL, NULL},
    {"tests",
     "gene\tpvalue\n"
     "a1\t0.001\n"
     "b2\t0.7\n"
     "c3\t0.02\n",
     "id-list: a1 tests=1; c3 tests=1", "where pvalue<0.05", NULL},
    {0},
};

static const TfReadingCase matrices[] = {
    {"identifier-is-no-sample",
     "Hugo_Symbol\tEntrez_Gene_Id\tt1\tt2\n"
     "abc1\t7157\t0.5\t2\n"
     "def2\t472\t3\t4\n",
     "matrix: abc1 t1=0.5 t2=2; def2 t1=3 t2=4", NULL, NULL},
    {"positions-are-no-samples",
     "id\tChr\tStart\tEnd\tLength\tt1\tt2\n"
     "a1\t2\t100\t200\t101\t1\t2\n"
     "b2\t3\t300\t900\t601\t3\t4\n",
     "matrix: a1 t1=1 t2=2; b2 t1=3 t2=4", "Chr, Start, End, Length", NULL},
    {"quantifier",
     "target_id\tlength\teff_length\test_counts\ttpm\n"
     "x1\t900\t720.5\t31\t2.5\n"
     "x2\t450\t270.5\t8\t1.5\n",
     "matrix: x1 tpm=2.5; x2 tpm=1.5", "The values in est_counts", NULL},
    {"gene-of-each-transcript",
     "transcript_id\tgene_id\tlength\tTPM\tFPKM\n"
     "x1\tg1\t900\t2.5\t1.25\n"
     "x2\tg1\t450\t1.5\t0.75\n"
     "x3\tg2\t300\t4\t2\n",
     "matrix: x1 TPM=2.5; x2 TPM=1.5; x3 TPM=4", NULL, NULL},
    {"three-strands",
     "N_unmapped\t90\t90\t90\n"
     "N_noFeature\t7\t60\t9\n"
     "g1\t12\t1\t11\n"
     "g2\t5\t0\t5\n",
     "matrix: g1 column 2=12; g2 column 2=5", "sum up", NULL},
    {"counters-at-the-end",
     "g1\t12\n"
     "g2\t0\n"
     "__no_feature\t800\n"
     "__ambiguous\t30\n",
     "matrix: g1 column 2=12; g2", "sum up", NULL},
    {"protein-groups",
     "Protein IDs\tGene names\tPeptide counts (all)\tScore\tIntensity\tIntensity x\tIntensity "
     "y\tLFQ intensity x\tLFQ intensity y\tReverse\n"
     "P00001;P00002\tabc1\t5;2\t31.5\t30\t10\t20\t11\t19\t\n"
     "P00003\tdef2\t4\t12.5\t70\t30\t40\t33\t38\t\n"
     "REV__P00004\t\t1\t2.5\t9\t4\t5\t4\t5\t+\n",
     "matrix: P00001<abc1> LFQ intensity x=11 LFQ intensity y=19; P00003<def2> LFQ intensity x=33 "
     "LFQ intensity y=38",
     "left out 1 line", NULL},
    {"differential-expression",
     "\tbaseMean\tlog2FoldChange\tlfcSE\tpvalue\tpadj\n"
     "a1\t50.5\t1.5\t0.2\t0.0001\t0.001\n"
     "b2\t7.5\t-0.25\t0.9\t0.6\t0.8\n",
     "matrix: a1 log2FoldChange=1.5; b2 log2FoldChange=-0.25", "where padj<0.05, log2FoldChange>0",
     NULL},
    {"line-of-units",
     "Sample\tt1\tt2\n"
     "gene\trpm\trpm\n"
     "a1\t1.5\t2\n"
     "b2\t3\t4\n",
     "matrix: a1 t1=1.5 t2=2; b2 t1=3 t2=4", "", NULL},
    {"line-of-groups",
     "Sample,t1,t2\n"
     "Label,0,1\n"
     "a1,1.5,2\n"
     "b2,3,4\n",
     "matrix: a1 t1=1.5 t2=2; b2 t1=3 t2=4", "", NULL},
    {"ids-in-the-middle",
     "t1\tgene\tt2\n"
     "5\ta1\t2\n"
     "3\tb2\t4\n",
     "matrix: a1 t1=5 t2=2; b2 t1=3 t2=4", "", NULL},
    {"samples-like-statistics",
     "gene\tB\tF\tbeta\tFC\n"
     "a1\t1.5\t2\t3\t4\n"
     "b2\t5\t6\t7\t8\n",
     "matrix: a1 B=1.5 F=2 beta=3 FC=4; b2 B=5 F=6 beta=7 FC=8", "", NULL},
    {"features-like-annotations",
     "paper\taa\tbb\tcc\tdd\tee\tff\tSpecies Specificity\tGene Names\tmm\tnn\too\tpp\tqq\trr\n"
     "p1\t\t\t\t\t\t\t1\t1\t\t\t\t\t\t\n"
     "p2\t1\t\t\t\t\t\t\t\t\t\t\t\t\t1\n",
     "matrix: p1 Species Specificity=1 Gene Names=1; p2 aa=1 rr=1", "", NULL},
    {"mixed-properties",
     "gene\tscore\tyear\treviewed by us\n"
     "a1\t0.5\t1999\tTRUE\n"
     "b2\t0.25\t2020\tFALSE\n",
     "matrix: a1 score=0.5 year=1999 reviewed by us=1; b2 score=0.25 year=2020",
     "The values in score", NULL},
    {"unnamed-p-values", "gene\tnormal\ttumour\tpTvsN\na1\t1.5\t20\t1e-12\nb2\t3\t4\t0.7\n",
     "matrix: a1 normal=1.5 tumour=20; b2 normal=3 tumour=4", "pTvsN", NULL},
    {"fractions-are-no-ids",
     "liver\tlung\tskin\n"
     "1.25\t2\t3\n"
     "4.5\t5\t6\n"
     "7.75\t8\t9\n",
     "!no column of IDs", NULL, NULL},
    {"counts-are-no-ids",
     "s1\ts2\ts3\ts4\ts5\n"
     "12\t2\t3\t1\t1\n"
     "40\t5\t6\t2\t0\n",
     "!no column of IDs", NULL, NULL},
    {"times-are-ids",
     "time\ta1\tb2\n"
     "0.5\t2\t3\n"
     "1.5\t5\t6\n",
     "matrix: 0.5 a1=2 b2=3; 1.5 a1=5 b2=6", "", NULL},
    {"header-alone", "protein1\tprotein2\tscore\n", "!only names", NULL, NULL},
    {0},
};

static const TfReadingCase warnings[] = {
    {"one-to-one",
     "gene\tname\n"
     "a1\tone\n"
     "b2\ttwo\n"
     "c3\tthree\n",
     "edge-list: a1 one=1; b2 two=1; c3 three=1", "one to one", NULL},
    {"single-row",
     "a1\tt1\n"
     "a1\tt2\n",
     "edge-list: a1 t1=1 t2=1", "a single row", NULL},
    {"most-lines-lost",
     "gene\tterm\n"
     "a1\tt1\n"
     "b2\t\n"
     "c3\t\n"
     "d4\t\n"
     "e5\tt1\n",
     "edge-list: a1 t1=1; e5 t1=1", "3 of 5", NULL},
    {0},
};

static const TfReadingCase choices[] = {
    {"roles",
     "gene\tkind\tterm\tscore\n"
     "a\tx\tt1\t0.5\n"
     "a\ty\tt2\t0.25\n"
     "b\tz\tt1\t2\n",
     "edge-list: x t1=0.5; y t2=0.25; z t1=2", "",
     "'roles': ['annotation', 'id', 'partner', 'value']"},
    {"any-of-two-values",
     "gene\tkind\tterm\tscore\n"
     "a\tx\tt1\t0.5\n"
     "a\ty\tt2\t0.25\n"
     "b\tz\tt1\t2\n",
     "edge-list: a t1=0.5; b t1=2", "left out 1 line", "'where': ['kind=x', 'Kind=z']"},
    {"all-conditions",
     "gene\tkind\tterm\tscore\n"
     "a\tx\tt1\t0.5\n"
     "a\ty\tt2\t0.25\n"
     "b\tz\tt1\t2\n",
     "edge-list: a t1=0.5", NULL, "'where': ['4>=0.5', 'score<2', 'kind!=y']"},
    {"absent-column",
     "gene\tkind\tterm\tscore\n"
     "a\tx\tt1\t0.5\n"
     "a\ty\tt2\t0.25\n"
     "b\tz\tt1\t2\n",
     "!no column “padj”", NULL, "'where': ['padj<0.05']"},
    {"no-id",
     "gene\tkind\tterm\tscore\n"
     "a\tx\tt1\t0.5\n"
     "a\ty\tt2\t0.25\n"
     "b\tz\tt1\t2\n",
     "!the role “ID”", NULL, "'roles': ['annotation', 'annotation', 'partner', 'annotation']"},
    {"value-without-partner",
     "gene\tkind\tterm\tscore\n"
     "a\tx\tt1\t0.5\n"
     "a\ty\tt2\t0.25\n"
     "b\tz\tt1\t2\n",
     "!the role “Partner”", NULL, "'roles': ['id', 'annotation', 'annotation', 'value']"},
    {"beyond-the-columns",
     "gene\tkind\tterm\tscore\n"
     "a\tx\tt1\t0.5\n"
     "a\ty\tt2\t0.25\n"
     "b\tz\tt1\t2\n",
     "!only 4 columns", NULL, "'partner-column': 9"},
    {"moved",
     "gene\tkind\tterm\tscore\n"
     "a\tx\tt1\t0.5\n"
     "a\ty\tt2\t0.25\n"
     "b\tz\tt1\t2\n",
     "edge-list: a t1=1 t2=1; b t1=1", "have moved",
     "'header': 'present', 'roles': ['partner', 'id', 'annotation'], 'headings': ['term', 'gene']"},
    {"renamed",
     "gene\tkind\tterm\tscore\n"
     "a\tx\tt1\t0.5\n"
     "a\ty\tt2\t0.25\n"
     "b\tz\tt1\t2\n",
     "edge-list: a t1=1 t2=1; b t1=1", "“GO” is gone",
     "'header': 'present', 'roles': ['id', 'annotation', 'partner', 'annotation'], 'headings': "
     "['gene', 'kind', 'GO']"},
    {"lost",
     "gene\tkind\tterm\tscore\n"
     "a\tx\tt1\t0.5\n"
     "a\ty\tt2\t0.25\n"
     "b\tz\tt1\t2\n",
     "!no longer has the column “GO”", NULL,
     "'header': 'present', 'roles': ['annotation', 'id', 'partner', 'annotation'], 'headings': "
     "['kind', 'gene', 'GO']"},
    {0},
};

int
main(int argc, char **argv)
{
  tf_test_init(&argc, &argv);
  tf_test_add_readings("exports", exports);
  tf_test_add_readings("values", values);
  tf_test_add_readings("networks", networks);
  tf_test_add_readings("cells", cells);
  tf_test_add_readings("lists", lists);
  tf_test_add_readings("matrices", matrices);
  tf_test_add_readings("warnings", warnings);
  tf_test_add_readings("choices", choices);
  return g_test_run();
}
