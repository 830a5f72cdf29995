/* Compiles Octo's instructions, conditionals and loops. */
#include "octo/compiler.h"

enum { JUMP = 0x1000, VF = 15 };

static uint32_t take_x(Compiler *compiler) {
    return operand_variable(compiler) << 8;
}

static uint32_t take_y(Compiler *compiler) {
    return operand_variable(compiler) << 4;
}

static void no_operands(Compiler *compiler, uint16_t opcode) {
    emit_instruction(compiler, opcode);
}

static void with_x(Compiler *compiler, uint16_t opcode) {
    emit_instruction(compiler, opcode | take_x(compiler));
}

static void with_digit(Compiler *compiler, uint16_t opcode) {
    emit_instruction(compiler, opcode | operand_number(compiler, 0, 15));
}

void statement_with_address(Compiler *compiler, uint16_t opcode) {
    const uint32_t place = compiler->here;
    emit_instruction(compiler, opcode);
    emit_reference(compiler, place, ADDRESS_NNN);
}

static void set_from_x(Compiler *compiler, uint16_t opcode) {
    if (!token_accept(compiler, ":="))
        octo_expected(compiler, token_peek(compiler), "\":=\"");
    with_x(compiler, opcode);
}

static void plane(Compiler *compiler, uint16_t opcode) {
    emit_instruction(compiler, opcode | operand_number(compiler, 0, 3) << 8);
}

static void sprite(Compiler *compiler, uint16_t opcode) {
    const uint32_t x = take_x(compiler);
    with_digit(compiler, (uint16_t)(opcode | x | take_y(compiler)));
}

static void save_or_load(Compiler *compiler, uint16_t opcode) {
    const uint32_t x = take_x(compiler);
    if (token_accept(compiler, "-"))
        emit_instruction(compiler, (opcode == 0xF055 ? 0x5002U : 0x5003U) | x | take_y(compiler));
    else
        emit_instruction(compiler, opcode | x);
}

static void compile_i(Compiler *compiler, uint16_t opcode) {
    if (token_accept(compiler, "+=")) {
        with_x(compiler, 0xF01E);
    } else if (!token_accept(compiler, ":=")) {
        octo_expected(compiler, token_peek(compiler), "\":=\" or \"+=\"");
    } else if (token_accept(compiler, "hex")) {
        with_x(compiler, 0xF029);
    } else if (token_accept(compiler, "bighex")) {
        with_x(compiler, 0xF030);
    } else if (token_accept(compiler, "long")) {
        emit_instruction(compiler, 0xF000);
        emit_instruction(compiler, 0);
        emit_reference(compiler, compiler->here - 2, ADDRESS_WORD);
    } else {
        statement_with_address(compiler, opcode);
    }
}

static uint32_t assignment(Compiler *compiler) {
    if (token_accept(compiler, "random"))
        return 0xC000 | operand_byte(compiler);
    if (token_accept(compiler, "key"))
        return 0xF00A;
    return token_accept(compiler, "delay") ? 0xF007 : 0x6000 | operand_byte(compiler);
}

void statement_of_variable(Compiler *compiler) {
    enum { ASSIGN = 0, ADD = 4, SUBTRACT = 5 };
    static const char *const operators[16] = {
        ":=", "|=", "&=", "^=", "+=", "-=", ">>=", "=-", [0xE] = "<<="};
    const uint32_t x = take_x(compiler);
    uint32_t n = 0;
    while (n < COUNT(operators) && !(operators[n] && token_accept(compiler, operators[n])))
        n++;
    if (n == COUNT(operators))
        octo_expected(compiler, token_peek(compiler), "one of := += -= =- |= &= ^= >>= <<=");
    else if (operand_is_variable(compiler) || (n != ASSIGN && n != ADD && n != SUBTRACT))
        emit_instruction(compiler, 0x8000 | x | take_y(compiler) | n);
    else if (n == ASSIGN)
        emit_instruction(compiler, x | assignment(compiler));
    else
        emit_instruction(
            compiler,
            0x7000 | x |
                ((n == ADD ? operand_byte(compiler) : 0 - operand_byte(compiler)) & UINT8_MAX));
}

/* The two skip instructions that test a condition. */
typedef struct {
    uint32_t when_true, when_false;
} SkipOpcodes;

static SkipOpcodes opposite(SkipOpcodes skips) {
    return (SkipOpcodes){skips.when_false, skips.when_true};
}

static SkipOpcodes equality(Compiler *compiler, uint32_t x) {
    const bool of_variables = operand_is_variable(compiler);
    const uint32_t operands = x | (of_variables ? take_y(compiler) : operand_byte(compiler));
    return of_variables ? (SkipOpcodes){0x5000 | operands, 0x9000 | operands}
                        : (SkipOpcodes){0x3000 | operands, 0x4000 | operands};
}

/* Emits a subtraction in VF, and returns the skips that test its borrow. */
static SkipOpcodes comparison(Compiler *compiler, uint32_t x, uint32_t subtraction) {
    emit_instruction(compiler,
                     VF << 8 | (operand_is_variable(compiler) ? 0x8000 | take_y(compiler)
                                                              : 0x6000 | operand_byte(compiler)));
    emit_instruction(compiler, subtraction | VF << 8 | x >> 4);
    return (SkipOpcodes){0x3000 | VF << 8, 0x4000 | VF << 8};
}

static SkipOpcodes condition(Compiler *compiler) {
    const uint32_t x = take_x(compiler);
    const SkipOpcodes key = {0xE09E | x, 0xE0A1 | x};
    if (token_accept(compiler, "=="))
        return equality(compiler, x);
    if (token_accept(compiler, "!="))
        return opposite(equality(compiler, x));
    if (token_accept(compiler, ">"))
        return comparison(compiler, x, 0x8005);
    if (token_accept(compiler, "<"))
        return comparison(compiler, x, 0x8007);
    if (token_accept(compiler, "<="))
        return opposite(comparison(compiler, x, 0x8005));
    if (token_accept(compiler, ">="))
        return opposite(comparison(compiler, x, 0x8007));
    if (token_accept(compiler, "-key"))
        return opposite(key);
    if (!token_accept(compiler, "key")) {
        octo_expected(compiler, token_take(compiler), "one of == != < > <= >= key -key");
        if (!name_of(compiler, token_peek(compiler))->is_reserved)
            token_take(compiler);
    }
    return key;
}

/* The start of a loop, or a forward jump whose target is not known yet. */
typedef struct {
    Token token;
    uint32_t address;
    size_t exits; /* the number of unpatched loop exits when a loop began */
} JumpSite;

static void push(Compiler *compiler, Buffer *stack) {
    const JumpSite opening = {compiler->first, compiler->here,
                              BUFFER_COUNT(&compiler->exits, JumpSite)};
    buffer_append(stack, &opening, sizeof opening);
    compiler->is_out_of_memory |= stack->failed;
}

static JumpSite pop(Buffer *stack) {
    const JumpSite top = BUFFER_ITEMS(stack, JumpSite)[BUFFER_COUNT(stack, JumpSite) - 1];
    buffer_truncate(stack, stack->size - sizeof top);
    return top;
}

static void jump_forward(Compiler *compiler, Buffer *stack) {
    push(compiler, stack);
    emit_instruction(compiler, JUMP);
}

static void patch_jump(Compiler *compiler, JumpSite jump) {
    emit_patch(compiler, compiler->first, jump.address, ADDRESS_NNN, compiler->here);
}

static bool has_open(Compiler *compiler, const Buffer *stack, const char *opener) {
    if (!stack->size)
        octo_fail(compiler, compiler->first, "this %s has no \"%s\" before it",
                  token_describe(compiler, compiler->first).text, opener);
    return stack->size;
}

static void compile_if(Compiler *compiler, uint16_t unused) {
    (void)unused;
    const SkipOpcodes skips = condition(compiler);
    if (token_accept(compiler, "begin")) {
        emit_instruction(compiler, skips.when_true);
        jump_forward(compiler, &compiler->branches);
        return;
    }
    if (!token_accept(compiler, "then"))
        octo_expected(compiler, token_peek(compiler), "\"then\" or \"begin\"");
    emit_instruction(compiler, skips.when_false);
}

static void compile_else(Compiler *compiler, uint16_t unused) {
    (void)unused;
    if (!has_open(compiler, &compiler->branches, "begin"))
        return;
    const JumpSite branch = pop(&compiler->branches);
    jump_forward(compiler, &compiler->branches);
    patch_jump(compiler, branch);
}

static void compile_end(Compiler *compiler, uint16_t unused) {
    (void)unused;
    if (has_open(compiler, &compiler->branches, "begin"))
        patch_jump(compiler, pop(&compiler->branches));
}

static void compile_loop(Compiler *compiler, uint16_t unused) {
    (void)unused;
    push(compiler, &compiler->loops);
    compiler->assembly->map->starts_new_range = true;
}

static void compile_while(Compiler *compiler, uint16_t unused) {
    (void)unused;
    emit_instruction(compiler, condition(compiler).when_true);
    if (has_open(compiler, &compiler->loops, "loop"))
        jump_forward(compiler, &compiler->exits);
}

static void compile_again(Compiler *compiler, uint16_t opcode) {
    if (!has_open(compiler, &compiler->loops, "loop"))
        return;
    const JumpSite loop = pop(&compiler->loops);
    emit_instruction(compiler, opcode | operand_within(compiler, compiler->first, loop.address, 0,
                                                       HIGHEST_ADDRESS));
    while (BUFFER_COUNT(&compiler->exits, JumpSite) > loop.exits)
        patch_jump(compiler, pop(&compiler->exits));
}

void statements_finish(Compiler *compiler) {
    if (compiler->loops.size)
        octo_fail(compiler, pop(&compiler->loops).token, "this \"loop\" has no \"again\"");
    if (compiler->branches.size)
        octo_fail(compiler, pop(&compiler->branches).token, "this branch has no \"end\"");
}

/* clang-format off */
const Keyword octo_statements[] = {
    {"clear", no_operands, 0x00E0},          {"return", no_operands, 0x00EE},         {";", no_operands, 0x00EE},
    {"hires", no_operands, 0x00FF},          {"lores", no_operands, 0x00FE},          {"exit", no_operands, 0x00FD},
    {"scroll-left", no_operands, 0x00FC},    {"scroll-right", no_operands, 0x00FB},   {"audio", no_operands, 0xF002},
    {"scroll-down", with_digit, 0x00C0}, {"scroll-up", with_digit, 0x00D0}, {"plane", plane, 0xF001},
    {"bcd", with_x, 0xF033},           {"saveflags", with_x, 0xF075},     {"loadflags", with_x, 0xF085},
    {"save", save_or_load, 0xF055},    {"load", save_or_load, 0xF065},    {"sprite", sprite, 0xD000},
    {"delay", set_from_x, 0xF015},     {"buzzer", set_from_x, 0xF018},    {"pitch", set_from_x, 0xF03A},
    {"jump", statement_with_address, JUMP}, {"jump0", statement_with_address, 0xB000},
    {"native", statement_with_address, 0x0000}, {"i", compile_i, 0xA000},
    {"if", compile_if, 0},             {"else", compile_else, 0},         {"end", compile_end, 0},
    {"loop", compile_loop, 0},         {"while", compile_while, 0},       {"again", compile_again, JUMP},
    {0},
};
/* clang-format on */
