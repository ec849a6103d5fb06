// SPDX-License-Identifier: GPL-2.0-only
/* The sums that C source has in place of numbers */

#include <stdint.h>

#include "cmo-timing/forms/reader.h"

#define MAX_BRACKETS	16

static bool read_sum(const char **at, int depth, long long *value);

static char peek(const char **at)
{
	*at += strspn(*at, BLANKS);

	return **at;
}

static bool read_factor(const char **at, int depth, long long *value)
{
	char *end;

	if (peek(at) == '(') {
		++*at;
		return depth < MAX_BRACKETS && read_sum(at, depth + 1, value) && *(*at)++ == ')';
	}
	if (!isdigit(**at))
		return false;

	*value = strtoll(*at, &end, 0);
	*at = end + strspn(end, "ul");

	return *value <= UINT32_MAX;
}

static bool read_product(const char **at, int depth, long long *value)
{
	bool sound = read_factor(at, depth, value);
	long long factor;

	while (sound && (peek(at) == '*' || **at == '/')) {
		bool divide = *(*at)++ == '/';

		sound = read_factor(at, depth, &factor) &&
			(divide ? factor > 0 : !__builtin_mul_overflow(*value, factor, value));
		if (sound && divide)
			*value /= factor;
	}

	return sound;
}

static bool read_sum(const char **at, int depth, long long *value)
{
	bool sound = read_product(at, depth, value);
	long long term;

	while (sound && (**at == '+' || **at == '-')) {
		bool subtract = *(*at)++ == '-';

		sound = read_product(at, depth, &term) &&
			!(subtract ? __builtin_sub_overflow(*value, term, value) :
				     __builtin_add_overflow(*value, term, value));
	}

	return sound;
}

bool evaluate(const char *text, u64 *result)
{
	long long value;

	if (!read_sum(&text, 0, &value) || *text || value < 0 || value > UINT32_MAX)
		return false;

	*result = value;

	return true;
}
