; Uses Moews's extra instructions on two random numbers, to show their product, their quotient
; and remainder, and which is the larger. Any key picks two more numbers.

        variant elf-4k-extended

start:  CLS
        RND VA, $FF
        RND VB, $1F
        ADD VB, 1
        LD VD, 0                ; VC and VD are where the next character goes

        CALL operands_times
        LD V8, VA
        MUL V8, VB              ; the high byte goes to VF
        LD V7, VF
        CALL answer

        LD V9, '/'
        CALL operands
        LD V8, VA
        DIV V8, VB              ; the remainder goes to VF
        LD V6, VF
        LD V7, 0
        CALL answer
        LD V9, 'R'
        CALL character
        LD V8, V6
        CALL number

        LD V9, '='
        SNEQ VA, VB
        JP compared
        SGT VA, VB
        LD V9, '<'
        SLT VA, VB
        LD V9, '>'
compared:
        CALL operands
        LD V0, K
        JP start

operands_times:
        LD V9, '*'
; Starts a line with VA, the character in V9, and VB.
operands:
        LD VC, 0
        SE V9, '*'
        ADD VD, 9
        LD VE, V9
        LD V7, 0
        LD V8, VA
        CALL number
        LD V9, VE
        CALL character
        LD V8, VB
        JP number

answer: LD V9, '='
        CALL character
; Shows the 16 bits in V7 and V8 in decimal, without leading zeros.
number: LD I, digits
        LD B, V7, V8
        LD V1, 0                ; V1 is the digit's index
        LD V2, 0                ; V2 is set once a digit has been shown
digit:  LD I, digits
        ADD I, V1
        LD V0, [I]
        OR V2, V0
        SNE V1, 4
        LD V2, 1
        LD V9, '0'
        ADD V9, V0
        SE V2, 0
        CALL character
        ADD V1, 1
        SE V1, 5
        JP digit
        RET

character:
        LD ASCII, V9            ; leaves the character's width in V0
        DRW VC, VD, 5
        ADD VC, V0
        ADD VC, 1
        RET

digits: ds 5
