; This is CHIP-8X, written from RCA's description as a patch to the VIP's interpreter. It does
; what RCA's CHIP-8X does, but not in the same number of cycles.
;
; As in the VIP's interpreter, a routine starts with X = 2, R5 at the instruction's second byte,
; R6 pointing at VX and R7 at VY.

        cpu 1802

keypad  equ 2
port    equ 3                   ; the VP-595 takes its pitch from this port
background equ 5

coarse_colour equ $C000         ; a zone is 8 pixels by 4 rows
fine_colour equ $D000           ; a zone is 8 pixels by 1 row
no_colour equ $9F               ; this byte of the work page is 1 if there is no colour board

vip_compare equ $0195
vip_skip equ $0188

; ---------------------------------------------------------------------------------------------
; These bytes change the VIP's interpreter.

        org $0015
        db high(preamble)
        org $0018
        db low(preamble)

        org $0050 + $5          ; this table has the page of each first digit's routine
        db high(five_dispatch)
        org $0050 + $B
        db high(colour)
        org $0060 + $5          ; this table has each routine's offset in its page
        db low(five_dispatch)
        org $0060 + $B
        db low(colour)

; EXKK and FXKK jump to KK on this page.
        org $01F2
skip_if_second_down:
        B4 vip_skip
        SEP R4
skip_if_second_up:
        BN4 vip_skip
        SEP R4
write_port:
        SEX R6
        OUT port
        SEP R4
read_port:
        SEX R6
await_strobe:
        BN4 await_strobe
        INP port
        SEP R4

; ---------------------------------------------------------------------------------------------
; BXYN sets colours. RC points into the colour RAM.

        org $0200
colour: GHI R6
        PHI RC
        LDI no_colour
        PLO RC
        LDA R5
        ANI $0F
        PLO RF                  ; RF.0 is N
        LDN RC
        BNZ coloured
        IDL                     ; wait, so that the colours change between two frames
        DEC R2
        GLO RF
        BZ colour_zones

; Colours N rows from V(X+1) down, in the column that holds pixel VX.
        LDI high(fine_colour)
        PHI RC
        LDA R6
        SHR
        SHR
        SHR
        ANI 7
        STR R2
        LDN R6
        SHL
        SHL
        SHL
        OR
colour_row:
        PLO RC
        LDN R7
        STR RC
        DEC RF
        GLO RF
        BZ release_stack
        GLO RC
        ADI 8
        BR colour_row

; The low digits of VX and V(X+1) are the first column and row of zones. The high digits are how
; many more there are.
colour_zones:
        LDI high(coarse_colour)
        PHI RC
        LDA R6
        PHI RD
        LDN R6
        ANI $77
        PLO RE
zone_row:
        GLO RE
        SHL
        SHL
        SHL
        SHL
        SHL
        STR R2
        GHI RD
        ANI $77
zone:   PLO RD
        ANI 7
        OR
        PLO RC
        LDN R7
        STR RC
        GLO RD
        ADI 1
        ANI $77
        SMI $10                 ; one fewer is left
        BDF zone
        GLO RE
        ADI 1
        ANI $77
        SMI $10
        PLO RE
        BDF zone_row
release_stack:
        INC R2
coloured:
        SEP R4

; 5XY1 adds each digit separately, modulo 8, to suit those areas. Any other 5XYN is the VIP's 5XY0.
five_dispatch:
        LDN R5
        ANI $0F
        XRI 1
        BZ add_digits
        LDI low(vip_compare)
        PLO RC
        LDI high(vip_compare)
        PHI RC
        SEP RC                  ; a long branch would shake the picture
add_digits:
        INC R5
        SEX R6
        LDN R6
        ANI $77
        STR R6
        LDN R7
        ANI $77
        ADD
        ANI $77
        STR R6
        SEP R4

; Without the colour board, a write to the colour RAM changes the interpreter's first byte.
find_colour_board:
        LDI high(coarse_colour)
        PHI RC
        GHI R4
        PLO RC
        PHI RD
        PLO RD
        LDN RD
        PLO RE
        LDI $AA
        STR RC
        LDI no_colour
        PLO R6
        LDN RD
        XRI $AA
        ADI $FF                 ; DF is clear if the AA arrived
        GLO RE
        STR RD
        GHI R4
        SHLC
        XRI 1
        STR R6
        SEP R4

        org $02A0
step_background:
        DEC R2
        OUT background
        SEP R4

        org $02FA
preamble:
        cpu chip8
        SYS find_colour_board
        CLS
        SYS $04B                ; turn the display on
