// SPDX-License-Identifier: GPL-2.0-only
/* The mapping of another maker's panel, which is evidence of how its board is wired */

#include "cmo-doctor/fit/panel-mappings.h"

/* Their compatibles alone give their mapping, as of Linux 7.3. */
static const char * const with_18_bits[] = {
	"auo,b101aw03", "auo,b116xw03", "auo,g101evn010", "chunghwa,claa070wp03xg",
	"chunghwa,claa101wa01a", "chunghwa,claa101wb01", "dlc,dlc0700yzg-1",
	"evervision,vgg644804", "hannstar,hsd070pww1", "hannstar,hsd100pxn1",
	"innolux,g121i1-l01", "innolux,g121x1-l03", "innolux,n156bge-l21", "koe,tx31d200vm0baa",
	"multi-inno,mi0700a2t-30", "multi-inno,mi1010z1t-1cp11", "nec,nl6448bc33-70c",
	"samsung,ltn101nt05", "urt,umsh-8596md-11t", "urt,umsh-8596md-19t", "vivax,tpc9150-panel",
	NULL
};

static const char * const with_jeida[] = {
	"auo,g133han01", "boe,bp082wx1-100", "boe,bp101wx1-100", "microchip,ac69t88a",
	"sharp,lq101k1ly04", "toshiba,lt089ac29000",
	NULL
};

static bool is_among(const struct node *panel, const char * const *compatibles)
{
	while (*compatibles && string_index(panel, "compatible", *compatibles) < 0)
		compatibles++;

	return *compatibles;
}

const char *mapping_of(const struct node *panel)
{
	return string(panel, "data-mapping", 0) ?: is_among(panel, with_18_bits) ? "jeida-18" :
	       is_among(panel, with_jeida) ? "jeida-24" : NULL;
}
