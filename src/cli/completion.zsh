#compdef eulertab
# Zsh completion for eulertab. Every name that it offers is asked of the program itself.

# The names that the help lists for an option, over however many lines.
_eulertab_names() {
    $1 $3 --help | awk -v option=$2 '
        !/^   / { inside = $1 == option; $1 = $2 = "" }
        inside { gsub(/,/, " "); for (i = 1; i <= NF; i++) if ($i != "or") print $i }'
}

local program=$words[1] command previous=$words[CURRENT-1]
local -a subcommands offered

subcommands=(${(f)"$($program --help | sed -n '/^Commands:/,/^$/s/^  \([a-z][a-z]*\)  */\1:/p')"})
(( CURRENT > 2 && ${subcommands[(I)${(b)words[2]}:*]} )) && command=$words[2]
if [[ $PREFIX == --*=* ]]; then
    previous=${PREFIX%%=*}
    compset -P '*='
fi

case $previous in
--method | --methods) compadd -- $(_eulertab_names $program --method) ;;
--format) compadd -- $(_eulertab_names $program --format) ;;
--scale) compadd -- $(_eulertab_names $program --scale plot) ;;
--case) compadd all ;;
-o | --output | --cases | --data) _files ;;
*)
    if [[ $PREFIX == -* ]]; then
        offered=(${(f)"$($program $command --help |
            sed -n 's/^  \(-., \)\{0,1\}\(--[a-z-]*\) [^ ]*  */\2:/p')"})
        _describe option offered
    elif [[ $command == check && $previous != --against ]]; then
        _files
    else
        (( CURRENT == 2 )) && _describe command subcommands
        offered=(${(f)"$($program list --format tsv | sed 1d | tr '\t' :)"})
        _describe model offered
        _files
    fi
    ;;
esac
