# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash
#
# Debian's mpd, for a test that has sourced programs.sh. MPD is the program, and
# MUSIC the folder of its songs.
export MPD_HOST=127.0.0.1 MPD_PORT=6600

# song NAME [TAG=VALUE]...: 200 seconds of silence.
song() {
	local tags=("${@:2}")

	head -c $((200 * 8000)) /dev/zero | flac --silent --force-raw-format --endian=little \
		--sign=signed --channels=1 --bps=8 --sample-rate=8000 "${tags[@]/#/--tag=}" \
		-o "$WORK/music/$1.flac" -
}

# mpd_do COMMAND...: returns once its clients have had time to follow.
mpd_do() {
	local command answer

	for command; do
		echo "$command" >&"$SERVER"
		while read -rt 10 -u "$SERVER" answer && [[ $answer != OK* && $answer != ACK* ]]; do
			continue
		done
		[[ $answer == OK* ]] || fail "mpd answers \"$answer\" to $command" || return
	done
	sleep 0.1
}

# shellcheck disable=SC2034 # the caller stops the process in "mpd"
start_mpd() {
	cat >"$WORK/mpd.conf" <<-END
		music_directory "$MUSIC"
		db_file "$WORK/database"
		bind_to_address "$MPD_HOST"
		bind_to_address "$WORK/socket"
		port "$MPD_PORT"
		password "a \\"word\\"@read"
		default_permissions "read,add,control,player,admin"
		connection_timeout "3600"
		zeroconf_enabled "no"
		audio_buffer_size "128"
		audio_output {
			type "null"
			name "null"
			mixer_type "null"
		}
	END
	"$MPD" --no-daemon --stderr "$WORK/mpd.conf" 2>"$WORK/mpd.log" &
	mpd=$!
	connect "$MPD_PORT" || note "$(<"$WORK/mpd.log")"
	read -rt 10 -u "$SERVER"
	sleep 1
}
