# Adds those of the words $2 that start with $1.
_ora_offer() {
    mapfile -t COMPREPLY < <(compgen -W "$2" -- "$1")
}

_ora_offer_files() {
    compopt -o filenames -o default 2> /dev/null
    mapfile -t COMPREPLY < <(compgen -f -- "$1")
}

_ora() {
    local word=${COMP_WORDS[COMP_CWORD]} command='' option='' takes='' i
    COMPREPLY=()
    # bash splits --format=svg into three words.
    for ((i = 1; i < COMP_CWORD; i++)); do
        if [[ ${COMP_WORDS[i]} == = && $option ]]; then
            takes=${takes:-text}
        elif [[ $takes ]]; then
            option='' takes=''
        elif [[ ${COMP_WORDS[i]} == -?* ]]; then
            option=${COMP_WORDS[i]}
            takes=$(_ora_argument "$option")
        elif [[ ! $command && ${COMP_WORDS[i]} != help ]]; then
            command=${COMP_WORDS[i]}
        fi
    done
    if [[ $word == = ]]; then
        word='' takes=${takes:-text}
    fi
    case $takes in
    text) ;;
    file) _ora_offer_files "$word" ;;
    choice*) _ora_offer "$word" "${takes#choice }" ;;
    *)
        if [[ $word == -* ]]; then
            _ora_offer "$word" "$(_ora_options "$command")"
        elif [[ ! $command ]]; then
            _ora_offer "$word" "$(_ora_commands)"
        elif _ora_takes_files "$command"; then
            _ora_offer_files "$word"
        fi
        ;;
    esac
}

complete -F _ora ora
