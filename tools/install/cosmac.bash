# shellcheck shell=bash
# Bash completion for cosmac. Options, variants, examples and quirks are read from cosmac's output.

_cosmac() {
    local cosmac=$1 word=$2 previous=$3 choices='' verb=()
    case ${COMP_WORDS[1]} in
    run | debug | check | info | asm | disasm) verb=("${COMP_WORDS[1]}") ;;
    tape) verb=(tape "${COMP_WORDS[2]-}") ;;
    esac

    case $previous in
    --variant) choices="auto $("$cosmac" variants | sed -n 's/^\([^ :]*\):.*/\1/p')" ;;
    --example) choices=$("$cosmac" examples | sed -n '2,/^$/s/ .*//p') ;;
    --quirks) choices=$("$cosmac" run --variant octo --quirks '?' 2>&1 | sed 's/.*choose from//; s/, with .*//; s/,//g') ;;
    --fit) choices='vp590 vp595 vp580 chip10' ;;
    --format) choices='raw ihex listing hex asm octo cartridge' ;;
    --dump-format | --output-format) choices='raw ihex listing' ;;
    --ram) choices='256 1K 1.25K 2K 3K 4K 8K 16K 32K 64K' ;;
    tape) choices='encode decode' ;;
    *)
        if [[ $word == -* ]]; then
            choices=$("$cosmac" "${verb[@]}" --help | sed -n 's/^  \(-., \)\{0,1\}\(--[a-z0-9-]*\).*/\2/p')
        elif ((COMP_CWORD == 1)); then
            choices='run debug check info asm disasm tape variants examples'
        fi
        ;;
    esac
    mapfile -t COMPREPLY < <(compgen -W "$choices" -- "$word")
}

complete -o default -F _cosmac cosmac
