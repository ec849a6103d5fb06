// SPDX-License-Identifier: GPL-2.0-only
/* Reads the nodes and pins that options name. */

#include "../../parse.h"
#include "refit.h"

#define TRIMMED		BLANKS "\r\"&<>{}"
#define MAX_PARTS	4
#define GPIO_ACTIVE_LOW	1
#define PWM_PERIOD_NS	100000
#define LINES_IN_A_BANK	32

/* An option's value, cut at its colons. Free the whole afterwards. */
struct parts {
	char *whole, *at[MAX_PARTS];
	int count;
};

static char *trimmed(char *text)
{
	char *end;

	text += strspn(text, TRIMMED);
	for (end = text + strlen(text); end > text && strchr(TRIMMED, end[-1]);)
		*--end = '\0';
	while (end > text + 1 && end[-1] == '/')
		*--end = '\0';

	return text;
}

static struct parts parts_of(const char *text)
{
	struct parts parts = { .whole = memcpy(allocate(strlen(text) + 1), text, strlen(text)) };

	for (char *rest = parts.whole; rest; parts.count++) {
		char *part = trimmed(strsep(&rest, ":"));

		if (parts.count < MAX_PARTS)
			parts.at[parts.count] = part;
	}

	return parts;
}

bool is_word(const char *text, const char *word)
{
	struct parts parts = parts_of(text);
	bool same = parts.count == 1 && !strcasecmp(parts.at[0], word);

	free(parts.whole);

	return same;
}

/* Aliases do not count: on an i.MX, the alias gpio1 is the controller that is labelled gpio2. */
static const struct node *find(const struct tree *tree, const char *option, const char *name,
			       const char *needed, const char *kind)
{
	const struct node *node = by_name(tree, name);

	if (node && (!needed || has(node, needed)))
		return node;

	for_each_node(other, tree)
		if (needed && has(other, needed))
			fact(other, "a %s%s%s", kind, other->label ? " with the label " : "",
			     other->label ?: "");

	if (*name != '/' && !child_named(tree->nodes, "__symbols__"))
		errx(EXIT_USAGE, "%s: this device tree has no labels, so '%.200s' is unknown. Give the node's whole path, or build the tree with: make DTC_FLAGS=-@ dtbs",
		     option, name);
	errx(EXIT_USAGE, "%s: the device tree has no %s '%.200s'. Give its label or its whole path",
	     option, kind, name);
}

const struct node *parse_node(const struct tree *tree, const char *option, const char *text)
{
	struct parts parts = parts_of(text);
	const struct node *node = find(tree, option, parts.at[0], NULL, "node");

	free(parts.whole);

	return node;
}

static unsigned int number_of(const char *option, const char *what, const char *text,
			      unsigned int end)
{
	char *rest;
	u64 number = strtoull(text, &rest, strncasecmp(text, "0x", 2) ? 10 : 16);

	if (!isdigit((unsigned char)*text) || *rest || number >= end)
		errx(EXIT_USAGE, "%s: the %s is '%.40s', must be a number from 0 to %u", option,
		     what, text, end - 1);

	return number;
}

static unsigned int count_lines(const struct node *controller)
{
	static const char * const banks[] = {
		"fsl,imx*-gpio", "rockchip,gpio-bank", "renesas,rcar-gen*-gpio",
	};
	unsigned int count = cell(controller, "ngpios", 0) ?: cell(controller, "ti,ngpio", 0);

	for (size_t i = 0; !count && i < ARRAY_SIZE(banks); i++)
		count = is_compatible(controller, banks[i]) ? LINES_IN_A_BANK : 0;

	return count ?: 1024;
}

struct pin parse_gpio(const struct tree *tree, const char *option, const char *text)
{
	struct pin pin = { 0 };
	struct reference *gpio = &pin.reference;
	struct parts parts;
	const char *last;
	unsigned int line;

	if (!text)
		return pin;

	parts = parts_of(text);
	if (parts.count < 2 || parts.count > MAX_PARTS)
		errx(EXIT_USAGE, "%s: cannot read '%.200s' as a pin. Write CONTROLLER:LINE, like gpio1:10, and add :low if a low level turns it on",
		     option, text);

	gpio->to = find(tree, option, parts.at[0], "gpio-controller", "GPIO controller");
	gpio->count = cell(gpio->to, "#gpio-cells", 0);
	if (is_compatible(gpio->to, "gpio-delay"))
		errx(EXIT_USAGE, "%s: %s only delays the pins of another controller. Name that controller",
		     option, gpio->to->path);
	if (gpio->count != 2 && gpio->count != 3)
		errx(EXIT_USAGE, "%s: #gpio-cells of %s is %u, must be 2 or 3. Choose another controller",
		     option, gpio->to->path, gpio->count);

	last = parts.at[parts.count - 1];
	pin.low = !strcasecmp(last, "low");
	parts.count -= pin.low || !strcasecmp(last, "high");
	if (parts.count != (int)gpio->count)
		errx(EXIT_USAGE, "%s: cannot read '%.200s'. For %s, write CONTROLLER:%sLINE, and add :low if a low level turns it on",
		     option, text, gpio->to->path, gpio->count == 3 ? "BANK:" : "");

	if (gpio->count == 3)
		gpio->arguments[0] = number_of(option, "bank", parts.at[1], 256);
	line = number_of(option, "line", parts.at[gpio->count - 1], count_lines(gpio->to));
	for (int at = 0; at < count_cells(gpio->to, "gpio-reserved-ranges"); at += 2)
		if (line - cell(gpio->to, "gpio-reserved-ranges", at) <
		    cell(gpio->to, "gpio-reserved-ranges", at + 1))
			errx(EXIT_USAGE, "%s: line %u is in the gpio-reserved-ranges of %s. Choose another line",
			     option, line, gpio->to->path);

	gpio->arguments[gpio->count - 2] = line;
	gpio->arguments[gpio->count - 1] = pin.low ? GPIO_ACTIVE_LOW : 0;
	gpio->comment = pin.low ? "GPIO_ACTIVE_LOW" : "GPIO_ACTIVE_HIGH";
	free(parts.whole);

	return pin;
}

struct pin parse_pwm(const struct tree *tree, const char *option, const char *text)
{
	struct pin pin = { 0 };
	struct reference *pwm = &pin.reference;
	struct parts parts;

	if (!text)
		return pin;

	parts = parts_of(text);
	if (parts.count > 2)
		errx(EXIT_USAGE, "%s: cannot read '%.200s'. Write PWM or PWM:CHANNEL, like pwm2 or epwm0:1",
		     option, text);

	pwm->to = find(tree, option, parts.at[0], "#pwm-cells", "PWM controller");
	pwm->count = cell(pwm->to, "#pwm-cells", 0);
	if (pwm->count != 2 && pwm->count != 3)
		errx(EXIT_USAGE, "%s: #pwm-cells of %s is %u, must be 2 or 3. Choose another controller",
		     option, pwm->to->path, pwm->count);

	pwm->arguments[0] = parts.count == 2 ? number_of(option, "channel", parts.at[1], 64) : 0;
	pwm->arguments[1] = PWM_PERIOD_NS;
	pwm->comment = "the channel, and the period in nanoseconds";
	free(parts.whole);

	return pin;
}
