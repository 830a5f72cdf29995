; Echo: the machine plays a tune on four coloured pads, one note longer each time. Play it back
; with 2, 4, 6 and 8.
;
; V6 the tune's length   V7 the place in it   V8 a pad, 0 to 3

        variant eti-660

start:  SYS paint
new:    CLS
        LD V8, 0
frames: CALL find_pad
        LD I, rim
        DRW V4, V5, 12
        ADD V4, 8
        LD I, rim + 12
        DRW V4, V5, 12
        ADD V8, 1
        SE V8, 4
        JP frames
        LD V6, 0
        CALL score

longer: LD I, tune
        ADD I, V6
        RND V0, 3
        LD [I], V0
        ADD V6, 1
        LD V0, 40
        CALL pause
        LD V7, 0
recite: CALL note
        CALL sound
        SE V7, V6
        JP recite

        LD V7, 0
listen: LD V0, 0
try:    ADD V0, 2
        SNE V0, 10
        JP listen
        SKP V0
        JP try
        LD V9, V0
        CALL note
        SHR V0, V9
        ADD V0, -1
        SE V0, V8
        JP wrong
        CALL sound
let_go: SKNP V9
        JP let_go
        SE V7, V6
        JP listen
        ADD V6, -1
        CALL score
        ADD V6, 1
        CALL score
        SE V6, 99
        JP longer

wrong:  LD V0, 250
        LD PITCH, V0
        LD V0, 40
        LD ST, V0
        LD V0, 90
        CALL pause
        JP new

; Returns the next note of the tune in V8.
note:   LD I, tune
        ADD I, V7
        LD V0, [I]
        LD V8, V0
        ADD V7, 1
        RET

sound:  CALL light
        LD PITCH, V2
        LD V0, 14
        LD ST, V0
        CALL pause
        CALL light
        LD V0, 5
pause:  LD DT, V0
wait:   LD V0, DT
        SE V0, 0
        JP wait
        RET

light:  CALL find_pad
        ADD V4, 4
        ADD V5, 3
        LD I, lamp
        DRW V4, V5, 6
        RET

; Returns the corner of pad V8 in V4 and V5, and its pitch in V2.
find_pad:
        LD I, pads
        ADD I, V8
        ADD I, V8
        ADD I, V8
        LD V2, [I]
        LD V4, V0
        LD V5, V1
        RET

score:  LD I, digits
        LD B, V6
        LD V2, [I]
        LD V4, 28
        LD V5, 21
        LD F, V1
        DRW V4, V5, 5
        LD V4, 33
        LD F, V2
        DRW V4, V5, 5
        RET

; The colour RAM is written by OUT 3, at the address of the picture's byte; 0C80 stands for 0480.
; A row of the map covers sixteen rows of the picture.
        cpu 1802
paint:  LDI $04
        PHI RE
        LDI $49
        PLO RE
        LDI $2C                 ; turns the colour on
        STR RE
        SEX RE
        OUT 2
        OUT 1                   ; change the background from blue to black
        LDI $0C
        PHI RC
        LDI $80
        PLO RC
        LDI high(map)
        PHI RD
        LDI low(map)
        PLO RD
        SEX RC
paint_zone:
        LDA RD
        STR RC
        OUT 3
        GLO RC
        ANI $07
        BNZ paint_zone
        GLO RC
        ANI $7F
        BZ next_band
        GLO RD
        SMI 8
        PLO RD
        GHI RD
        SMBI 0
        PHI RD
        BR paint_zone
next_band:
        GHI RC
        XRI $0E
        BNZ paint_zone
        SEP R4

map:    db 7, 7, 7, 1, 1, 7, 7, 7
        db 7, 4, 4, 7, 7, 5, 5, 7
        db 7, 7, 7, 6, 6, 7, 7, 7

pads:   db 24, 3, 52,  8, 18, 69,  40, 18, 83,  24, 33, 105
rim:    db $3F, $7F, $C0, $C0, $C0, $C0, $C0, $C0, $C0, $C0, $7F, $3F
        db $FC, $FE, $03, $03, $03, $03, $03, $03, $03, $03, $FE, $FC
lamp:   db $7E, $FF, $FF, $FF, $FF, $7E
digits: ds 3
tune:   ds 100
