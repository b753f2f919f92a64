!> Places at which Ctrl-C may end a long call.
module edapac_interrupts
   use, intrinsic :: iso_c_binding, only: c_int
   implicit none
   private
   public :: allow_interrupt

   interface
      !> Call this in any loop that may run for a tenth of a second. `work` is roughly the number
      !> of values handled since the last call. Under Python, it does not return after Ctrl-C
      !> (fortran/bindings/guard.c). In a Fortran program it does nothing (no_interrupts.f90).
      pure subroutine allow_interrupt(work) bind(c, name="edapac_allow_interrupt")
         import :: c_int
         implicit none
         integer(c_int), value :: work
      end subroutine allow_interrupt
   end interface
end module edapac_interrupts
