# Bash completion for eulertab. Every name that it offers is asked of the program itself.
# shellcheck shell=bash

# The names that the help lists for an option, over however many lines.
_eulertab_names() {
    "$1" ${3:+"$3"} --help | awk -v option="$2" '
        !/^   / { inside = $1 == option; $1 = $2 = "" }
        inside { gsub(/,/, " "); for (i = 1; i <= NF; i++) if ($i != "or") print $i }'
}

_eulertab() {
    local program=$1 current=$2 previous=$3 command='' commands words=''
    commands=$("$program" --help | sed -n '/^Commands:/,/^$/s/^  \([a-z][a-z]*\) .*/\1/p')
    if ((COMP_CWORD > 1)) && grep -qxF -- "${COMP_WORDS[1]}" <<<"$commands"; then
        command=${COMP_WORDS[1]}
    fi
    # --format=csv arrives as three words.
    [[ $current == = ]] && current=''
    [[ $previous == = ]] && previous=${COMP_WORDS[COMP_CWORD - 2]}
    COMPREPLY=()
    case $previous in
    --method | --methods) words=$(_eulertab_names "$program" --method) ;;
    --format) words=$(_eulertab_names "$program" --format) ;;
    --scale) words=$(_eulertab_names "$program" --scale plot) ;;
    --case) words=all ;;
    --against) words=$("$program" list --format tsv | sed 1d | cut -f1) ;;
    -o | --output | --cases | --data) ;;
    *)
        if [[ $current == -* ]]; then
            words=$("$program" ${command:+"$command"} --help | sed -n 's/^  \(-., \)\{0,1\}\(--[a-z-]*\).*/\2/p')
        elif [[ $command != check ]]; then
            words=$("$program" list --format tsv | sed 1d | cut -f1)
            ((COMP_CWORD == 1)) && words="$commands $words"
        fi
        ;;
    esac
    local word
    for word in $words; do
        [[ $word == "$current"* ]] && COMPREPLY+=("$word")
    done
    return 0
}

# Where nothing of ours fits, file names are offered.
complete -o default -F _eulertab eulertab
