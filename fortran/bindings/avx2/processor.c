/* The module edapac._fortran.avx2.processor. It is compiled for the baseline, so that any x86-64
 * processor can ask whether it may load the rest. */
#include <Python.h>

/* The compiler's test also asks whether the operating system saves the wide registers. */
static PyObject *has_avx2(PyObject *module, PyObject *no_arguments)
{
    return PyBool_FromLong(__builtin_cpu_supports("avx2"));
}

static PyMethodDef functions[] = {{"has_avx2", has_avx2, METH_NOARGS, NULL}, {NULL}};
static PyModuleDef definition = {PyModuleDef_HEAD_INIT, "processor", NULL, 0, functions};

PyMODINIT_FUNC PyInit_processor(void)
{
    return PyModuleDef_Init(&definition);
}
