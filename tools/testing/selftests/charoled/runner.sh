#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# The test runner and the shell library count every way to fail as a failure.
. "$(dirname "$0")/lib.sh"

# fake NAME TEXT
fake() {
	printf '#!/bin/bash\n%s\n' "$2" >"$WORK/$1.sh"
	chmod +x "$WORK/$1.sh"
}

# counts SUMMARY NAME...
counts() {
	capture env CHAROLED_SELFTESTS="$WORK" "$TOP/tools/testing/run" --lean "${@:2}"
	expect_match "$OUT" $'\n'"$1"$'\n$'
	expect_eq $((STATUS == 0)) "$([[ $1 == *' 0 failed' ]] && echo 1 || echo 0)" success
}

# runs_in_order ORDER NAME...: with one CPU, which is what nproc is made to say.
runs_in_order() {
	capture env CHAROLED_SELFTESTS="$WORK" CHAROLED_CACHE="$WORK/cache" OMP_NUM_THREADS=1 \
		"$TOP/tools/testing/run" --no-simulator "${@:2}"
	expect_eq "$(awk '/^ok / { print $3 }' <<<"$OUT" | paste -sd' ')" "$1"
}

longest_first() {
	fake slow 'sleep 3; echo 1..1; echo ok 1 a'
	fake new 'echo 1..1; echo ok 1 a'
	runs_in_order 'good slow' good slow
	runs_in_order 'new slow good' good slow new
}

main() {
	fake good 'echo 1..2; echo ok 1 a; echo ok 2 b'
	fake bad 'echo 1..2; echo ok 1 a; echo not ok 2 b'
	fake short 'echo 1..2; echo ok 1 a'
	fake planless 'echo ok 1 a'
	fake silent true
	fake dies 'echo 1..1; echo ok 1 a; exit 1'
	fake cases ". $(printf %q "${SELF%/*}/lib.sh")
		late() { expect_eq a b; expect_eq a a; }
		main() { check unmet late; check empty true; check met expect true; }
		run_tests main"

	check 'results are added up' counts '2 passed, 0 failed' good
	check 'a failed case, or a test that is short, planless, silent or dies, fails' \
		counts '4 passed, 5 failed' bad short planless silent dies
	check 'a case fails on an unmet expectation, and without any' \
		counts '1 passed, 2 failed' cases
	check 'new tests start first, and then the longest' longest_first
}

run_tests main
