; This is a rainbow organ. Each key plays a pipe, and the second keypad is an octave higher.
;
; V1 the key   V2 its pipe   V3 not zero for the second keypad

        variant chip-8x

start:  BACKGROUND              ; change the background from blue to black
        LD V2, 0
build:  LD I, colours
        ADD I, V2
        LD V0, [I]
        LD V4, V2               ; colour one column of zones,
        LD V5, $70              ; and all eight rows
        ZONES V4, V0
        CALL find_pipe
        LD V0, 8
        SUB V0, V2
        LD I, pipe - 8
        ADD I, V0
        LD V5, 7
        DRW V4, V5, 15
        LD V5, 22
        LD I, foot
        DRW V4, V5, 9
        ADD V2, 1
        SE V2, 8
        JP build
        LD V1, 0

scan:   ADD V1, 1
        LD V0, 15
        AND V1, V0
        LD V3, 0
        SKNP V1
        JP play
        LD V3, 1
        SKNP2 V1
        JP play
        JP scan

play:   LD I, pipe_of_key
        ADD I, V1
        LD V0, [I]
        LD V2, V0
        LD I, notes
        ADD I, V2
        LD V0, [I]
        SE V3, 0
        SHR V0
        LD PORT, V0
        CALL puff
hold:   LD V0, 3
        LD ST, V0
        SKNP V1
        JP hold
        SKNP2 V1
        JP hold
        CALL puff
        JP scan

puff:   CALL find_pipe
        ADD V5, -4
        LD I, cloud
        DRW V4, V5, 3
        RET

; Returns the top left corner of pipe V2 in V4 and V5. Higher notes have shorter pipes.
find_pipe:
        SHL V4, V2
        SHL V4
        SHL V4
        LD V5, V2
        ADD V5, 7
        RET

colours:
        db 1, 5, 4, 6, 2, 3, 1, 7
notes:  db 104, 93, 83, 78, 69, 62, 55, 52      ; C to C: 27535 / (n + 1) Hz
pipe_of_key:                                    ; the keypad's last two rows repeat its first two
        db 5, 0, 1, 2, 4, 5, 6, 0, 1, 2, 4, 6, 3, 7, 3, 7
        ds 8
pipe:   db $7E, $7E, $7E, $7E, $7E, $7E, $7E, $7E, $7E, $7E, $7E, $7E, $7E, $7E, $7E
foot:   db $66, $42, $7E, $7E, $7E, $3C, $3C, $18, $18
cloud:  db $24, $5A, $24
