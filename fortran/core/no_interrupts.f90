!> allow_interrupt for Fortran programs, which Ctrl-C ends by itself. It is alone in its file,
!> so that the linker passes over it when an extension brings its own.
pure subroutine edapac_allow_interrupt(work) bind(c, name="edapac_allow_interrupt")
   use, intrinsic :: iso_c_binding, only: c_int
   implicit none
   integer(c_int), value :: work

   if (work < 0) return  ! This only keeps compilers from warning that work is unused.
end subroutine edapac_allow_interrupt
