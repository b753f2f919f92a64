!> The published scatter plots, which take the vertical variable first.

subroutine plot(y, x, n)
   use datapac_checks, only: verdict
   use datapac_printer_plot, only: wide_plot
   use datapac_text, only: finish_report
   implicit none
   integer, intent(in) :: n
   real, intent(in) :: y(n), x(n)
   type(verdict) :: check

   check = verdict("PLOT")
   call wide_plot(check, y, x)
   call finish_report(check)
end subroutine plot

subroutine plott(y, x, n)
   use datapac_checks, only: verdict
   use datapac_printer_plot, only: narrow_plot
   use datapac_text, only: finish_report
   implicit none
   integer, intent(in) :: n
   real, intent(in) :: y(n), x(n)
   type(verdict) :: check

   check = verdict("PLOTT")
   call narrow_plot(check, y, x)
   call finish_report(check)
end subroutine plott
