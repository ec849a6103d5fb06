// SPDX-License-Identifier: GPL-2.0-only
/* Timing nodes, wherever they stand in a piece of device tree source */

#include <stdint.h>

#include "cmo-timing/forms/reader.h"

#define MAX_DEPTH	32
#define MAX_NAME	64

/* The clock comes last, as other nodes have one too. */
static const char * const properties[] = {
	"hactive", "hfront-porch", "hsync-len", "hback-porch",
	"vactive", "vfront-porch", "vsync-len", "vback-porch", "clock-frequency",
};

#define CLOCK	(ARRAY_SIZE(properties) - 1)

struct node {
	char head[MAX_NAME];		/* what stands before its brace */
	char native[MAX_NAME];		/* its native-mode */
	char phandle[MAX_NAME];
	char values[CLOCK + 1][MAX_NAME];
	char de_active[MAX_NAME];
	const char *start;
	bool is_timing, special_scan, repeats;
};

/* Unlike a property such as #size-cells, it ends without a semicolon. */
static bool is_directive(const char *at)
{
	return *at == '#' && at[strcspn(at, ";#\n")] != ';';
}

/* Copies the text up to the next of ;{} without comments and strings, and returns that. */
static char next_statement(const char **text, char *statement)
{
	const char *at = *text;
	size_t length = 0;

	while (*at && !strchr(";{}", *at) && *at != HUNK_BREAK) {
		const char *next = is_directive(at) ? at + strcspn(at, "\n") :
						      skip_comment_or_string(at);

		if (next == at && length < MAX_LINE - 1 && (!isspace(*at) || length))
			statement[length++] = isspace(*at) ? ' ' : *at;
		at = next == at ? at + 1 : next;
	}
	while (length && statement[length - 1] == ' ')
		length--;
	statement[length] = '\0';
	*text = at + !!*at;

	return *at;
}

/* Returns whether it is one of a timing's numbers. Words before its name are prose. */
static bool note_property(struct node *node, char *statement)
{
	char *value = statement + strcspn(statement, "=");
	const char *name = "";
	bool is_number = false;
	const char *flag;

	if (*value)
		*value++ = '\0';
	value += strspn(value, " ");
	for (char *word = strtok(statement, " :"); word; word = strtok(NULL, " :"))
		name = word;

	for (size_t i = 0; i <= CLOCK; i++) {
		if (strcmp(name, properties[i]))
			continue;
		is_number = true;
		node->is_timing |= i != CLOCK;
		node->repeats |= !!*node->values[i];
		snprintf(node->values[i], MAX_NAME, "%s", value);
	}

	if (!strcmp(name, "native-mode"))
		sscanf(value, "< %63[^> ]", node->native);
	if (!strcmp(name, "phandle"))
		sscanf(value, "< %63[^> ]", node->phandle);
	if (!strcmp(name, "de-active"))
		snprintf(node->de_active, MAX_NAME, "%s", value);
	/* Where a mail has joined the lines of a list, a dash may stand before the name. */
	flag = name + strspn(name, "-+");
	node->special_scan |= !strcmp(flag, "interlaced") || !strcmp(flag, "doublescan") ||
			  !strcmp(flag, "doubleclk");

	return is_number;
}

/* The one cell, or the typical of three */
static const char *read_cells(const char *name, const char *value, u64 *typical)
{
	char text[MAX_NAME], *words[3], *end;
	int count;

	if (!*value)
		return parse_err("a timing node has no %s; give the whole node", name);

	snprintf(text, sizeof(text), "%s", value);
	count = split_words(text, "<>, ", words, ARRAY_SIZE(words));
	if (*value == '<' && value[strlen(value) - 1] == '>' && (count == 1 || count == 3) &&
	    !strpbrk(value, "()") && isdigit(*words[count / 2])) {
		*typical = strtoull(words[count / 2], &end, 0);
		if (!end[strspn(end, "ul")] && *typical <= UINT32_MAX)
			return NULL;
	}

	return parse_err("%s is %s, must be 1 or 3 plain numbers; for macros and sums, give the decompiled tree",
			 name, value);
}

static bool has_label(const char *head, const char *reference)
{
	size_t length = strlen(reference);

	return *reference == '&' && !strncmp(head, reference + 1, length - 1) &&
	       head[length - 1] == ':';
}

/* With a clock alone, it is part of a timing, or else a memory table or the like. */
static bool is_named_as_timing(const struct node *node, const char *parent)
{
	return strstr(node->head, "panel-timing") || strstr(parent, "display-timings") ||
	       (*node->head == '&' && strstr(node->head, "timing"));
}

static const char *end_node(const struct node *node, const struct node *parent, struct modes *modes)
{
	struct cmo_timing timing = { .special_scan = node->special_scan };
	const char *error = NULL, *native = parent->native;
	u64 v[CLOCK + 1], de_active = 1;

	if (!node->is_timing && !(is_named_as_timing(node, parent->head) && *node->values[CLOCK]))
		return NULL;
	if (node->repeats)
		return parse_err("a timing node gives a property twice; remove one");
	if (*node->de_active)
		error = read_cells("de-active", node->de_active, &de_active);

	for (size_t i = 0; !error && i <= CLOCK; i++)
		error = read_cells(properties[i], node->values[i], &v[i]);
	if (error)
		return error;

	timing.de_low = !de_active;
	timing.clock_hz = v[CLOCK];
	timing.hactive = v[0];
	timing.htotal = v[0] + v[1] + v[2] + v[3];
	timing.vactive = v[4];
	timing.vtotal = v[4] + v[5] + v[6] + v[7];

	return add_mode(modes, &timing, *native && (has_label(node->head, native) ||
						    !strcmp(node->phandle, native)));
}

/* The start of the last name that has a value, in the text that ends at @end */
static const char *name_before(const char *end, const char *text)
{
	while (end > text && *--end != '=')
		;
	while (end > text && isspace(end[-1]))
		end--;
	while (end > text && (isalpha(end[-1]) || end[-1] == '-'))
		end--;

	return end;
}

/* Reads to the end of a hunk or of the text. Depth 0 is for properties pasted on their own. */
static void read_piece(const char **text, struct modes *modes)
{
	static struct node nodes[MAX_DEPTH];
	char statement[MAX_LINE], last_timing[MAX_NAME] = "", end;
	const char *start = *text;
	struct node *node = nodes;

	*node = (struct node) { .start = start };
	while ((end = next_statement(text, statement)) && end != HUNK_BREAK) {
		if (end == ';') {
			if (note_property(node, statement))
				wipe(modes, name_before(*text, start), *text);
		} else if (end == '{') {
			if (node == nodes + MAX_DEPTH - 1) {
				skip_if(modes, start,
					parse_err("nodes are nested over %d deep", MAX_DEPTH));
				return;
			}
			*++node = (struct node) { .start = *text - 1 };
			snprintf(node->head, MAX_NAME, "%.63s", statement);
			/* What changes a timing cannot be judged apart from it. */
			node->is_timing = has_label(last_timing, node->head);
		} else if (node > nodes) {
			if (node->is_timing)
				memcpy(last_timing, node->head, MAX_NAME);
			skip_if(modes, node->start, end_node(node, node - 1, modes));
			node--;
		}
		start = *text;
	}

	for (; node > nodes; node--)
		if (node->is_timing)
			skip_if(modes, node->start,
				"a timing node is cut short; give it up to its closing brace");

	skip_if(modes, nodes->start, end_node(nodes, nodes, modes));
}

void read_device_tree(const char *text, struct modes *modes)
{
	if (!strstr(text, "active"))
		return;

	while (*text)
		read_piece(&text, modes);
}
