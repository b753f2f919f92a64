!> How near a fence a value of a boxplot or a coded table must be to count as on it.
module edapac_tolerance
   use edapac_hinges, only: batch_summary, summarize
   use edapac_kinds, only: wp
   implicit none
   private
   public :: tolerant_summary

contains

   !> Summarize values that were once held to a relative precision of data_epsilon.
   !>
   !> The slack also covers residuals, which carry the rounding of the larger numbers behind them.
   !> The adjacent values are those of the plain slack.
   pure function tolerant_summary(y, data_epsilon) result(summary)
      real(wp), contiguous, intent(in) :: y(:)
      real(wp), intent(in) :: data_epsilon
      type(batch_summary) :: summary
      real(wp) :: step, rounding

      summary = summarize(y)
      step = min(summary%step, huge(step))
      rounding = 7*data_epsilon*max(abs(summary%lower_hinge), abs(summary%upper_hinge))
      summary%slack = max(summary%slack, 1.0e-12_wp*step, min(rounding, 1.0e-3_wp*step))
   end function tolerant_summary

end module edapac_tolerance
